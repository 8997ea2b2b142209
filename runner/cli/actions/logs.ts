import { nameRun, runKey } from '../../../results/record.js';
import { formatCost } from '../../../support/cost.js';
import { InputError, WorkError } from '../../../support/errors.js';
import { printable, printableLines } from '../../../support/printable.js';
import { withResults } from '../../competition/contest.js';
import { runsOf } from '../../competition/plan.js';
import { selector, type Selection } from '../selection.js';
import { print, tell } from '../terminal.js';

interface Options extends Selection {
  readonly file: string;
  readonly show: 'logs' | 'stdout' | 'stderr' | 'output';
  readonly replaced?: boolean;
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
    const left =
      run.solution === 'valid'
        ? `cost ${formatCost(run)}`
        : run.solution === 'invalid'
          ? `invalid: ${run.reason}`
          : 'no solution';
    tell(printable(`${nameRun(run)}: ${run.outcome} (${run.ending}) after ${run.cpuSeconds} CPU s; ${left}`));
    if (options.show === 'logs') {
      for (const name of ['stdout', 'stderr'] as const) {
        print(
          `--- ${name} ---\n${printableLines(store.runs.file(run.id, name)!.toString()).replace(/[^\n]$/, '$&\n')}`,
        );
      }
      return;
    }
    const bytes = store.runs.file(run.id, options.show);
    if (!bytes) throw new WorkError('That run left no output to keep.');
    // A file or a pipe gets the very bytes; a terminal must not obey what a solver wrote.
    process.stdout.write(process.stdout.isTTY ? printableLines(bytes.toString()) : bytes);
  });
}
