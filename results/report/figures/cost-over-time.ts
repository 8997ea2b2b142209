/** From the saves of a solver's runs to their median and spread at given times. */
import type { Cost } from '../../../support/cost.js';
import { checkpoints, secondsOnHost } from '../../checkpoints.js';
import { secondsUsed } from '../../clock.js';
import type { Entry } from '../../contest.js';
import { verdictUnder } from '../../late-rule.js';
import type { CostOrder } from '../../ranking/cost-order.js';
import type { RunRecord, Save } from '../../record.js';

/** The quartiles are those of the runs in order from the best to the worst. */
export interface Moment {
  readonly seconds: number;
  readonly runs: number;
  readonly saved: number;
  readonly feasible: number;
  readonly better: Cost;
  readonly median: Cost;
  /** Null while it falls on a run without a solution. */
  readonly worse: Cost | null;
}

export interface SavedRun {
  readonly run: RunRecord;
  readonly saves: readonly Save[];
}

export function savedRuns(entries: readonly Entry[]): SavedRun[] {
  return entries.flatMap(({ run, loadSaves }) => (run && loadSaves ? { run, saves: loadSaves() } : []));
}

/** `seconds` are the reference machine's. Beyond the time limit, every late save is in. */
function saveAt({ run, saves }: SavedRun, seconds: number, timeLimit: number): Save | undefined {
  const until = seconds > timeLimit ? Infinity : secondsOnHost(seconds, timeLimit, run);
  return saves.findLast(({ cpuSeconds }) => cpuSeconds <= until);
}

/**
 * The checkpoints, since only there are thinned saves exact. They start at the first with a save, but no later than a
 * tenth of the time limit.
 */
export function sampleTimes(runs: readonly SavedRun[], timeLimit: number): number[] {
  const all = checkpoints(timeLimit);
  const isNeeded = (seconds: number): boolean =>
    seconds >= timeLimit / 10 || runs.some((one) => saveAt(one, seconds, timeLimit));
  return all.slice(all.findIndex(isNeeded));
}

/** The time of the latest save of all, in the reference machine's seconds. */
export function lastSaveTime(runs: readonly SavedRun[], timeLimit: number): number {
  const shares = runs.map(({ run, saves }) => (saves.at(-1)?.cpuSeconds ?? 0) / run.budgetSeconds);
  return timeLimit * shares.reduce((a, b) => Math.max(a, b), 0);
}

/** Once a run has ended on an invalid solution, its earlier saves count for nothing. */
function hasFailed(run: RunRecord, seconds: number, timeLimit: number): boolean {
  if (verdictUnder(seconds > timeLimit ? 'count' : 'ignore', run).solution !== 'invalid') return false;
  return seconds >= timeLimit || secondsUsed(run) <= secondsOnHost(seconds, timeLimit, run);
}

/** Interpolated. `sorted` holds the costs of the best of `runs`; the others have none. */
function costQuantile(sorted: readonly Cost[], runs: number, share: number): Cost | null {
  const position = share * (runs - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  if (!below || !above) return null;
  const between = (part: keyof Cost): number => below[part] + (position % 1) * (above[part] - below[part]);
  return { infeasibility: between('infeasibility'), objective: between('objective') };
}

/**
 * Each run stands at its last save, and the runs are ordered as the ranking orders them, with those that have no
 * solution last. So there is a moment only when more than half of the runs have one.
 */
export function momentsOf(
  runs: readonly SavedRun[],
  times: readonly number[],
  timeLimit: number,
  order: CostOrder,
): Moment[] {
  return times.flatMap((seconds) => {
    const saved = runs
      .filter(({ run }) => !hasFailed(run, seconds, timeLimit))
      .flatMap((one) => saveAt(one, seconds, timeLimit) ?? [])
      .sort(order);
    const [better, median, worse = null] = [0.25, 0.5, 0.75].map((share) => costQuantile(saved, runs.length, share));
    if (!better || !median) return [];
    const feasible = saved.filter((save) => save.infeasibility <= 0).length;
    return [{ seconds, runs: runs.length, saved: saved.length, feasible, better, median, worse }];
  });
}
