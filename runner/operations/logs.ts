import { clockOf, clockWord, secondsUsed } from '../../results/clock.js';
import { hasLateSave, outputUnder, passedOverUnder, verdictUnder } from '../../results/late-rule.js';
import { nameRun, runKey, type RunFileName, type Verdict } from '../../results/record.js';
import type { StoredRun } from '../../results/store/run-table.js';
import { formatCost } from '../../support/cost.js';
import { InputError, WorkError } from '../../support/errors.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { chosenRuns, type RunSelection } from '../session/selection.js';
import { TO_READ, withSession, type Session } from '../session/session.js';

export const LOG_NAMES = ['stdout', 'stderr', 'output', 'validator'] as const;
export type LogName = (typeof LOG_NAMES)[number];

export interface LogsOptions extends RunSelection {
  /** The files to read; by default all. */
  readonly files?: readonly LogName[] | undefined;
}

export interface RunLogs {
  /** How the run went, in sentences. */
  readonly account: readonly string[];
  /** `output` is the one that counts, and `validator` is what was printed about it. A run may have neither. */
  readonly files: Readonly<Partial<Record<LogName, Buffer>>>;
}

function describeVerdict(verdict: Verdict): string {
  if (verdict.solution === 'valid') return `cost ${formatCost(verdict)}`;
  return verdict.solution === 'invalid' ? `invalid: ${verdict.reason}` : 'no solution';
}

function accountOf(run: StoredRun, { lineup, store }: Session): string[] {
  const rule = lineup.rules.lateSolutions;
  const passedOver = passedOverUnder(rule, run);
  const unit = `${clockWord(clockOf(run))} s`;
  return [
    `${nameRun(run)}: ${run.outcome} (${run.ending}) after ${secondsUsed(run)} ${unit}; ${describeVerdict(verdictUnder(rule, run))}`,
    hasLateSave(run) &&
      `Its last save came at ${run.savedAtSeconds} ${unit}, after its budget of ${run.budgetSeconds}, and ${rule === 'count' ? 'counts' : 'is ignored'}.`,
    passedOver &&
      `What it left, at ${passedOver.cpuSeconds} ${unit}, was invalid and does not count: ${passedOver.reason}`,
    ...store.runs.attempts.causes(run.id).map((cause) => `An earlier attempt was abandoned: ${cause}`),
  ].filter((sentence) => typeof sentence === 'string');
}

function onlyRun(runs: readonly StoredRun[]): StoredRun {
  const run = runs.at(-1);
  if (!run) throw new WorkError('No finished run matches. "itc results" lists them.');
  const matching = new Set(runs.map(runKey)).size;
  if (matching === 1) return run;
  throw new InputError(
    `${matching} runs match, such as ${nameRun(run)}. Pick one with --solver, --instance and --seed.`,
  );
}

export function readLogs(source: CompetitionSource, options: LogsOptions & Control = {}): Promise<RunLogs> {
  const { files: wanted = LOG_NAMES } = options;
  return operate(options, (caller) =>
    withSession(readCompetition(source), TO_READ, caller, (session) => {
      const run = onlyRun(chosenRuns(session, options));
      const output = outputUnder(session.lineup.rules.lateSolutions, run);
      const validator = output === 'output' ? 'validatorLog' : 'timelyValidatorLog';
      const stored: Record<LogName, RunFileName> = { stdout: 'stdout', stderr: 'stderr', output, validator };
      const files = wanted.map((name) => [name, session.store.runs.file(run.id, stored[name])] as const);
      return { account: accountOf(run, session), files: Object.fromEntries(files.filter(([, bytes]) => bytes)) };
    }),
  );
}
