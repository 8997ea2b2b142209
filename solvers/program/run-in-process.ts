/** Runs a solver on an instance in memory, as one part of a larger program. */
import type { Cost } from '../../support/cost.js';
import { InputError, quote } from '../../support/errors.js';
import type { Solution } from '../../xhstt/model.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import { parseRounds } from './arguments.js';
import { cpuSeconds, drive } from './drive.js';
import { formatRecording } from './pace.js';
import type { Solver, SolverInput } from './solver-interface.js';
import { noWorseThan } from './starting-point.js';

export interface RunOptions extends SolverInput {
  /** A cost that is good enough to stop at. */
  readonly target?: Cost | undefined;
  /** Work to do whatever the clock says: a number of rounds, or the `recording` of a run to repeat. */
  readonly rounds?: number | string | undefined;
  /** Ends the run after the current round. It then gives its best timetable, and does not throw. */
  readonly signal?: AbortSignal | undefined;
}

export interface RunResult {
  readonly solution: Solution;
  readonly cost: Cost;
  /** Given as `rounds` with the same input, this repeats the run. */
  readonly recording: string;
  readonly cpuSeconds: number;
}

function checkInput({ instance, seconds, seed, from }: SolverInput): void {
  if (!Number.isFinite(seconds) || seconds <= 0)
    throw new InputError(`seconds must be a number above 0, not ${seconds}.`);
  if (!Number.isSafeInteger(seed) || seed < 0) {
    throw new InputError(`seed must be a whole number from 0 to 2^53 - 1, not ${seed}.`);
  }
  if (from && from.instance !== instance) {
    throw new InputError(
      `from must be a solution of the very object given as instance, ${quote(instance.id)}. Give from.instance as the instance.`,
    );
  }
}

/**
 * Searches for `seconds` of CPU time from this call, and writes nothing. The clock is the whole process's, so runs that
 * overlap use up one another's time. The result is never worse than `from`.
 */
export async function runInProcess(solver: Solver, options: RunOptions): Promise<RunResult> {
  const origin = cpuSeconds();
  const { instance, seconds, seed, from, rounds, signal, target = { infeasibility: 0, objective: 0 } } = options;
  checkInput(options);
  const replay = rounds === undefined ? undefined : parseRounds(String(rounds));
  const own = solver.start({ instance, seconds, seed, from });
  const search = from ? noWorseThan({ solution: from, cost: scoreSolution(from) }, own) : own;
  const recording = await drive(search, { origin, seconds, replay, target, signal, save: undefined });
  const { infeasibility, objective } = search.cost;
  return {
    solution: search.best(),
    cost: { infeasibility, objective },
    recording: formatRecording(recording),
    cpuSeconds: cpuSeconds() - origin,
  };
}
