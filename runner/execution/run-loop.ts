/** The one loop that makes runs: on this machine's lanes, and in a Slurm task. What becomes of each is its clerk's affair. */
import type { RunKey } from '../../results/record.js';
import { describeError } from '../../support/errors.js';
import type { InstanceContent } from '../problem/problem.js';
import { Stalled, StuckProcesses } from '../sandbox/faults.js';
import type { LiveState } from '../saves/live-cost.js';
import { NoMoreRuns, SolverUnavailable, type FinishedRun, type Lane, type RunMaker } from './run-maker.js';

/**
 * Why an attempt came to no result. `reach` says what else it rules out: nothing (`stall`, which says nothing about
 * the host, and `run`), the solver's other runs, the lane, or all runs. `abort` is the caller's wish.
 */
export interface Setback {
  readonly reach: 'stall' | 'run' | 'solver' | 'lane' | 'all' | 'abort';
  readonly cause: string;
}

export type MakeRun = (instance: InstanceContent, onLive: (state: LiveState) => void) => Promise<FinishedRun>;

export interface Clerk<Run extends RunKey> {
  /** Has the run made, and keeps its record. Whatever it throws is a setback. */
  attempt(run: Run, make: MakeRun): Promise<void>;
  /** Returns whether the host is worth another run. */
  setback(run: Run, setback: Setback): boolean;
}

function reachOf(error: unknown): Setback['reach'] {
  if (error instanceof NoMoreRuns) return 'all';
  if (error instanceof StuckProcesses) return 'lane';
  if (error instanceof SolverUnavailable) return 'solver';
  return error instanceof Stalled ? 'stall' : 'run';
}

/** Each lane takes the next run when it is free. */
export async function runLoop<Run extends RunKey>(
  runs: readonly Run[],
  {
    maker,
    lanes,
    clerk,
    interrupt,
  }: { maker: RunMaker; lanes: readonly Lane[]; clerk: Clerk<Run>; interrupt: AbortSignal },
): Promise<void> {
  const queue = runs.values();
  const unavailable = new Set<string>();
  let stopped = false;

  async function work(lane: Lane): Promise<void> {
    for (const run of queue) {
      const { solver, instance, seed } = run;
      if (stopped || interrupt.aborted) return;
      if (unavailable.has(solver)) continue;
      try {
        await clerk.attempt(run, (content, onLive) =>
          maker.run({ solver, instance, seed }, content, lane, interrupt, onLive),
        );
      } catch (error) {
        const reach = interrupt.aborted ? 'abort' : reachOf(error);
        const goesOn = clerk.setback(run, { reach, cause: describeError(error) });
        stopped ||= !goesOn || reach === 'all';
        if (reach === 'solver') unavailable.add(solver);
        if (reach === 'lane') return;
      }
    }
  }
  await Promise.all(lanes.map(work));
  interrupt.throwIfAborted();
}
