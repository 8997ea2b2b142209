import type { InstanceMarks } from '../ranking/instance-marks.js';
import { leadersAmong, type RankingRule } from '../ranking/rule.js';
import type { Competitor } from './pairs.js';

/** An instance without which first place would be held differently. */
export interface DecisiveInstance {
  readonly instance: string;
  readonly winners: readonly string[];
}

/** For each term the sum of all the others, and last that of all. Nothing is subtracted, as a term may be infinite. */
function sumsWithout(terms: readonly number[]): number[] {
  const [before, after] = [[0], [0]];
  terms.forEach((term, at) => {
    before.push(before[at]! + term);
    after.push(after[at]! + terms.at(-1 - at)!);
  });
  return before.map((sum, at) => sum + (after[terms.length - 1 - at] ?? 0));
}

export function decisiveInstances(
  rule: RankingRule,
  table: readonly InstanceMarks[],
  competitors: readonly Competitor[],
): DecisiveInstance[] {
  if (table.length < 2) return [];
  const offered = sumsWithout(table.map(({ cases, weight }) => cases.length * weight));
  const totals = competitors.map(({ column }) => ({
    sums: sumsWithout(table.map(({ sums }) => sums[column]!)),
    open: sumsWithout(table.map(({ counts, weight }) => counts[column]! * weight)),
  }));
  function winnersWithout(dropped: number): string[] {
    const scores = totals.map(({ sums, open }) => rule.total(sums[dropped]!, open[dropped]!, offered[dropped]!));
    return leadersAmong(rule, scores).map((at) => competitors[at]!.solver);
  }
  const actual = JSON.stringify(winnersWithout(table.length));
  return table
    .map(({ instance }, at) => ({ instance, winners: winnersWithout(at) }))
    .filter(({ winners }) => JSON.stringify(winners) !== actual);
}
