/** Costs are kept as doubles, which hold every whole number only up to 2^53. */
import { quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { count, list } from '../../support/phrases.js';
import type { Entry } from '../contest.js';

export function lostDigitsCaveats(entries: readonly Pick<Entry, 'solver' | 'instance' | 'verdict'>[]): string[] {
  const large = entries.flatMap(({ solver, instance, verdict }) => {
    if (verdict.solution !== 'valid') return [];
    const { infeasibility, objective } = verdict;
    const isExact = Math.max(infeasibility, Math.abs(objective)) <= Number.MAX_SAFE_INTEGER;
    return isExact ? [] : { solver, instance, cost: `${infeasibility} ${objective}` };
  });
  if (large.length === 0) return [];
  const equal = [...groupBy(large, ({ instance, cost }) => `${cost} ${instance}`).values()];
  const tied = equal.filter((same) => same.some(({ solver }) => solver !== same[0]!.solver));
  const instances = [...new Set(tied.map((same) => quote(same[0]!.instance)))];
  const effect =
    tied.length > 0 ? `Results on ${list(instances)} tie that may not be equal.` : 'No tie has come of that.';
  return [
    `Digits may have been lost: ${count(large.length, 'cost')} of 2^53 or more ${large.length === 1 ? 'is' : 'are'} kept and shown to only 15 or 16 digits. ${effect}`,
  ];
}
