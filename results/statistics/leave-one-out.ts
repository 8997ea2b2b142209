import type { InstanceRanks } from '../ranking/instance-ranks.js';
import { sum } from './mid-ranks.js';
import type { Competitor } from './pairs.js';

/** An instance without which first place would be held differently. */
export interface DecisiveInstance {
  readonly instance: string;
  readonly winners: readonly string[];
}

export function decisiveInstances(
  table: readonly InstanceRanks[],
  competitors: readonly Competitor[],
): DecisiveInstance[] {
  if (table.length < 2) return [];
  const totals = competitors.map(({ column }) => ({
    ranks: sum(table.map(({ sums }) => sums[column]!)),
    cases: sum(table.map(({ counts }) => counts[column]!)),
  }));
  const winnersWithout = (dropped?: InstanceRanks): string[] => {
    const averages = competitors.map(({ column }, at) => {
      const cases = totals[at]!.cases - (dropped?.counts[column] ?? 0);
      return cases > 0 ? (totals[at]!.ranks - (dropped?.sums[column] ?? 0)) / cases : Infinity;
    });
    const best = Math.min(...averages);
    return competitors.filter((_, at) => best < Infinity && averages[at] === best).map(({ solver }) => solver);
  };
  const actual = JSON.stringify(winnersWithout());
  return table
    .map((dropped) => ({ instance: dropped.instance, winners: winnersWithout(dropped) }))
    .filter(({ winners }) => JSON.stringify(winners) !== actual);
}
