/** Which runs are missing, and in which order to make them. */
import type { Lineup } from '../../results/lineup.js';
import type { RunKey } from '../../results/record.js';
import { arrangeRuns } from '../../results/rounds/timed/arrange-runs.js';
import type { StoredRun } from '../../results/store/run-table.js';

/** A fixed, well-mixed order for each `salt`. */
export function shuffled<Item>(items: readonly Item[], salt: number): Item[] {
  function mix(value: number): number {
    const once = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
    const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
    return twice ^ (twice >>> 16);
  }
  return items
    .map((item, position) => ({ item, order: mix(mix(salt + 1) + position) }))
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

/**
 * The missing runs, case by case: every instance with the first seed, then with the second. Only finished cases are
 * ranked, so the standings cover all instances early. The solvers of each case are shuffled, so that none keeps
 * landing on one core or one kind of node. A disqualified solver has none.
 */
export function missingCases(lineup: Lineup, stored: readonly StoredRun[]): RunKey[][] {
  const rows = arrangeRuns(lineup, stored);
  return lineup.seeds
    .flatMap((seed, seedAt) =>
      lineup.instances.map(({ id: instance }, instanceAt) => {
        const rowAt = instanceAt * lineup.seeds.length + seedAt;
        const missing = lineup.entrants.filter(
          ({ disqualified }, solver) => !rows[rowAt]![solver] && disqualified === undefined,
        );
        return shuffled(missing, rowAt).map(({ name: solver }) => ({ solver, instance, seed }));
      }),
    )
    .filter((runs) => runs.length > 0);
}
