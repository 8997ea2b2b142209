/** From the saves of a solver's runs to their median and spread at given times. */
import { checkpoints, secondsOnHost } from '../../checkpoints.js';
import type { Entry } from '../../contest.js';
import type { RunRecord, Save } from '../../record.js';
import { quantile } from '../../statistics/quantile.js';

export interface Quartiles {
  readonly low: number;
  readonly median: number;
  readonly high: number;
}

export interface Moment {
  readonly seconds: number;
  readonly runs: number;
  readonly saved: number;
  readonly feasible: number;
  readonly infeasibility: Quartiles;
  readonly objective: Quartiles;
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

function quartiles(values: readonly number[]): Quartiles {
  const sorted = values.toSorted((a, b) => a - b);
  return { low: quantile(sorted, 0.25), median: quantile(sorted, 0.5), high: quantile(sorted, 0.75) };
}

/**
 * Each run stands at its last save. The moments start when half of the runs have saved. Once the median is feasible,
 * the objective is that of the feasible runs alone, since an infeasible one can have any objective.
 */
export function momentsOf(runs: readonly SavedRun[], times: readonly number[], timeLimit: number): Moment[] {
  return times.flatMap((seconds) => {
    const saved = runs.flatMap((one) => saveAt(one, seconds, timeLimit) ?? []);
    if (saved.length === 0 || 2 * saved.length < runs.length) return [];
    const feasible = saved.filter((save) => save.infeasibility <= 0);
    const infeasibility = quartiles(saved.map((save) => save.infeasibility));
    const objective = quartiles((infeasibility.median <= 0 ? feasible : saved).map((save) => save.objective));
    return [{ seconds, runs: runs.length, saved: saved.length, feasible: feasible.length, infeasibility, objective }];
  });
}
