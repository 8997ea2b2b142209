import { quote } from '../support/errors.js';
import type { Contest } from './contest.js';
import { countingTest } from './ranking/sets.js';

/** A contest whose rules are narrowed to one set, without the other instances' results. It says that it is narrowed. */
export function withoutOtherSets(contest: Contest): Contest {
  const { rules, instances, instanceDetails, entries, caveats } = contest;
  const set = rules.sets?.find(({ name }) => name === rules.onlySet);
  if (!set) return contest;
  const counts = countingTest(rules);
  const status = set.ranked ? "are not the competition's result" : "that set is no part of the competition's result";
  return {
    ...contest,
    instances: instances.filter(counts),
    instanceDetails: instanceDetails.filter(({ id }) => counts(id)),
    entries: entries.filter(({ instance }) => counts(instance)),
    caveats: [`These standings are on the set ${quote(set.name)} alone, and ${status}.`, ...caveats],
  };
}
