import type { Lineup } from '../../lineup.js';
import type { runKey } from '../../record.js';
import type { StoredRun } from '../../store/run-table.js';

const positions = <Key>(keys: readonly Key[]): Map<Key, number> =>
  new Map(keys.map((key, position) => [key, position]));

/** The lineup's runs: a row for each (instance, seed), a place in it for each solver. Other runs are left out. */
export function arrangeRuns<Run extends Parameters<typeof runKey>[0]>(
  lineup: Lineup,
  runs: readonly Run[],
): (Run | undefined)[][] {
  const solvers = positions(lineup.entrants.map(({ name }) => name));
  const instances = positions(lineup.instances.map(({ id }) => id));
  const seeds = positions(lineup.seeds);
  const rows = Array.from({ length: instances.size * seeds.size }, () =>
    lineup.entrants.map((): Run | undefined => undefined),
  );
  for (const run of runs) {
    const solver = solvers.get(run.solver);
    const instance = instances.get(run.instance);
    const seed = seeds.get(Number(run.seed));
    if (solver !== undefined && instance !== undefined && seed !== undefined)
      rows[instance * seeds.size + seed]![solver] = run;
  }
  return rows;
}

/** Of the stored runs, those whose solver, instance and seed are in the lineup. */
export function runsOf(lineup: Lineup, stored: readonly StoredRun[]): StoredRun[] {
  return arrangeRuns(lineup, stored).flatMap((row) => row.filter((run) => run !== undefined));
}
