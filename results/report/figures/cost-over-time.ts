/** From the saves of a solver's runs to their median and spread at given times. */
import type { Cost } from '../../../support/cost.js';
import { checkpoints, savesAt, secondsOnHost } from '../../checkpoints.js';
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

/** `times` are the reference machine's. Beyond the time limit, every late save is in. */
function savesInForce({ run, saves }: SavedRun, times: readonly number[], timeLimit: number): (Save | undefined)[] {
  return savesAt(
    saves,
    times.map((seconds) => (seconds > timeLimit ? Infinity : secondsOnHost(seconds, timeLimit, run))),
  );
}

/** The checkpoints from the first with a save, whose place is `firstSave`, but from no later than a tenth of the time limit. */
export function timesFrom(all: readonly number[], firstSave: number): number[] {
  return all.filter((seconds, at) => at >= firstSave || seconds >= all.at(-1)! / 10);
}

/** Only at the checkpoints are thinned saves exact. */
export function sampleTimes(runs: readonly SavedRun[], timeLimit: number): number[] {
  const all = checkpoints(timeLimit);
  const hasSaved = (seconds: number): boolean =>
    runs.some(({ run, saves }) => (saves[0]?.cpuSeconds ?? Infinity) <= secondsOnHost(seconds, timeLimit, run));
  const firstSave = all.findIndex(hasSaved);
  return timesFrom(all, firstSave < 0 ? Infinity : firstSave);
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
  const inForce = runs.map((one) => savesInForce(one, times, timeLimit));
  return times.flatMap((seconds, time) => {
    const saved = runs
      .map(({ run }, at) => (hasFailed(run, seconds, timeLimit) ? undefined : inForce[at]![time]))
      .filter((save) => save !== undefined)
      .sort(order);
    const [better, median, worse = null] = [0.25, 0.5, 0.75].map((share) => costQuantile(saved, runs.length, share));
    if (!better || !median) return [];
    const feasible = saved.filter((save) => save.infeasibility <= 0).length;
    return [{ seconds, runs: runs.length, saved: saved.length, feasible, better, median, worse }];
  });
}
