import { hasLateSave, outputUnder, passedOverUnder, verdictUnder } from '../../../results/late-rule.js';
import { nameRun, runKey, type Verdict } from '../../../results/record.js';
import { formatCost } from '../../../support/cost.js';
import { InputError, WorkError } from '../../../support/errors.js';
import { printable, printableLines } from '../../../support/printable.js';
import { withResults } from '../../competition/contest.js';
import { runsOf } from '../../competition/plan.js';
import { selector, type Selection } from '../selection.js';
import { print, tell } from '../terminal.js';

interface Options extends Selection {
  readonly file: string;
  readonly show: 'logs' | 'stdout' | 'stderr' | 'output' | 'validator';
  readonly replaced?: boolean;
}

const NO_VALIDATOR_LOG =
  'Nothing that a validator printed is stored with that run. If it has an output, "itc rejudge --rescore" asks again.';

function describeVerdict(verdict: Verdict): string {
  if (verdict.solution === 'valid') return `cost ${formatCost(verdict)}`;
  return verdict.solution === 'invalid' ? `invalid: ${verdict.reason}` : 'no solution';
}

export function logs(options: Options): Promise<void> {
  return withResults(options.file, ({ store, lineup }) => {
    const runs = (options.replaced ? store.runs.list('replaced') : runsOf(lineup, store.runs.list())).filter(
      selector(lineup, options),
    );
    const run = runs.at(-1);
    if (!run) throw new WorkError('No finished run matches. "itc results" lists them.');
    const matching = new Set(runs.map(runKey)).size;
    if (matching > 1)
      throw new InputError(
        `${matching} runs match, such as ${nameRun(run)}. Pick one with --solver, --instance and --seed.`,
      );
    const rule = lineup.rules.lateSolutions;
    const left = describeVerdict(verdictUnder(rule, run));
    tell(printable(`${nameRun(run)}: ${run.outcome} (${run.ending}) after ${run.cpuSeconds} CPU s; ${left}`));
    if (hasLateSave(run))
      tell(
        `Its last save came at ${run.savedAtSeconds} CPU s, after its budget of ${run.budgetSeconds}, and ${rule === 'count' ? 'counts' : 'is ignored'}.`,
      );
    const passedOver = passedOverUnder(rule, run);
    if (passedOver)
      tell(
        printable(
          `What it left, at ${passedOver.cpuSeconds} CPU s, was invalid and does not count: ${passedOver.reason}`,
        ),
      );
    for (const cause of store.runs.attempts.causes(run.id))
      tell(printable(`An earlier attempt was abandoned: ${cause}`));
    const output = outputUnder(rule, run);
    const validator = output === 'output' ? 'validatorLog' : 'timelyValidatorLog';
    const files = { stdout: 'stdout', stderr: 'stderr', output, validator } as const;
    if (options.show === 'logs') {
      for (const name of ['stdout', 'stderr', 'validator'] as const) {
        const text = store.runs.file(run.id, files[name])?.toString();
        if (text !== undefined) print(`--- ${name} ---\n${printableLines(text).replace(/[^\n]$/, '$&\n')}`);
      }
      return;
    }
    const bytes = store.runs.file(run.id, files[options.show]);
    if (!bytes) throw new WorkError(options.show === 'output' ? 'That run left no output to keep.' : NO_VALIDATOR_LOG);
    // A file or a pipe gets the very bytes; a terminal must not obey what a solver wrote.
    process.stdout.write(process.stdout.isTTY ? printableLines(bytes.toString()) : bytes);
  });
}
