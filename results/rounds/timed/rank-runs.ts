/** From runs to test cases, and to all that must be said beside them. */
import type { Contest } from '../../contest.js';
import { contestParts, isRanked, withoutDisqualified, type Lineup } from '../../lineup.js';
import type { Results } from '../../ranked-results.js';
import { casesOf } from '../../ranking/cases.js';
import { countingTest } from '../../ranking/sets.js';
import { versionsUsed } from '../../versions-used.js';
import { arrangeRuns } from './arrange-runs.js';
import { earlierOf } from './earlier.js';
import { lateCaveats } from './late-caveats.js';
import { mainLimits } from './limit-settings.js';
import { caveatsAbout } from './run-caveats.js';

const isThere = <Item>(item: Item | undefined): item is Item => item !== undefined;

export function rankRuns(lineup: Lineup, results: Results): Contest {
  const { entries: given, remarks, limits } = results;
  const { rules, seeds } = lineup;
  const ranked = lineup.entrants.map(isRanked);
  const rows = arrangeRuns(lineup, given);
  const entries = rows.flat().filter(isThere);
  const finished = rows
    .map((row) => row.filter((_, solver) => ranked[solver]))
    .filter((row) => row.length > 0 && row.every(isThere))
    .map((row) => row.filter(isThere));
  const allRuns = entries.map(({ run }) => run).filter(isThere);
  const runs = withoutDisqualified(lineup, allRuns);
  const used = versionsUsed(runs);
  const cases = casesOf(finished, rules);
  const counted = lineup.instances.map(({ id }) => id).filter(countingTest(rules));
  // The limits are those that the runs had, which the file may no longer say.
  const versions = [...new Set(allRuns.map(({ limitsHash }) => limitsHash))].map(limits).filter(isThere);
  const caveats = [...caveatsAbout(runs, used), ...remarks];
  const contest: Contest = {
    settings: [...mainLimits(versions), ...(seeds.length > 0 ? [['Seeds', seeds.join(', ')] as const] : [])],
    ...contestParts(lineup, results),
    round: 2,
    ...cases,
    missingCases: counted.length * (seeds.length + lineup.undrawnSeeds) - cases.cases.length,
    ...{ caveats, remarks, entries },
  };
  caveats.push(...lateCaveats(contest));
  const timeLimits = new Set([...(used.limits.get('')?.keys() ?? [])].map((hash) => limits(hash)?.timeLimit));
  const [timeLimit] = timeLimits;
  return {
    ...contest,
    earlier: timeLimits.size === 1 && timeLimit ? earlierOf(contest, Number(timeLimit)) : undefined,
  };
}
