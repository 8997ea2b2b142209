/** The one loop that makes runs: on this machine's lanes, and in a Slurm task. What becomes of each is its clerk's affair. */
import { clockOf } from '../../results/clock.js';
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
  /** Within an attempt: the run was made, and is about to be made once more. That must go on its record. */
  repeating(run: Run, cause: string): void;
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

  /** On the wall clock, time that other work took is lost to the solver. The second try stands, whatever it meets. */
  async function make(run: Run, lane: Lane, ...[content, onLive]: Parameters<MakeRun>): Promise<FinishedRun> {
    const { solver, instance, seed } = run;
    const once = (): Promise<FinishedRun> => maker.run({ solver, instance, seed }, content, lane, interrupt, onLive);
    const first = await once();
    const { starved, starvedSeconds, wallSeconds } = first.record;
    if (!starved || clockOf(first.record) !== 'wall') return first;
    clerk.repeating(
      run,
      `Other work starved it of CPU for ${starvedSeconds.toFixed(1)} of its ${wallSeconds.toFixed(1)} s.`,
    );
    return once();
  }

  async function work(lane: Lane): Promise<void> {
    for (const run of queue) {
      const { solver } = run;
      if (stopped || interrupt.aborted) return;
      if (unavailable.has(solver)) continue;
      try {
        await clerk.attempt(run, (content, onLive) => make(run, lane, content, onLive));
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
