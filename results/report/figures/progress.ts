/** From the saves of a solver's runs to their median and spread at given times. */
import type { Entry } from '../../contest.js';
import type { Save } from '../../record.js';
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

/** The saves of each run that kept them, timed in the reference machine's seconds. */
export function referenceSaves(entries: readonly Entry[], timeLimit: number): Save[][] {
  return entries.flatMap(({ run, loadSaves }) =>
    run && loadSaves
      ? [loadSaves().map((save) => ({ ...save, cpuSeconds: timeLimit * (save.cpuSeconds / run.budgetSeconds) }))]
      : [],
  );
}

export function firstSaveTime(runs: readonly (readonly Save[])[]): number {
  return runs.reduce((first, saves) => Math.min(first, saves[0]?.cpuSeconds ?? Infinity), Infinity);
}

function quartiles(values: readonly number[]): Quartiles {
  const sorted = values.toSorted((a, b) => a - b);
  return { low: quantile(sorted, 0.25), median: quantile(sorted, 0.5), high: quantile(sorted, 0.75) };
}

/**
 * Each run stands at its last save. The moments start when half of the runs have saved. Once the median is feasible,
 * the objective is that of the feasible runs alone, since an infeasible one can have any objective.
 */
export function momentsOf(runs: readonly (readonly Save[])[], times: readonly number[]): Moment[] {
  return times.flatMap((seconds) => {
    const saved = runs.flatMap((saves) => saves.findLast(({ cpuSeconds }) => cpuSeconds <= seconds) ?? []);
    if (saved.length === 0 || 2 * saved.length < runs.length) return [];
    const feasible = saved.filter((save) => save.infeasibility <= 0);
    const infeasibility = quartiles(saved.map((save) => save.infeasibility));
    const objective = quartiles((infeasibility.median <= 0 ? feasible : saved).map((save) => save.objective));
    return [{ seconds, runs: runs.length, saved: saved.length, feasible: feasible.length, infeasibility, objective }];
  });
}
