/** From each team's solution for each instance to test cases and prizes. */
import type { Cost } from '../../../support/cost.js';
import { groupBy } from '../../../support/group-by.js';
import type { Award, Contest, Entry } from '../../contest.js';
import { contestParts, isRanked, type Lineup, type LineupInstance } from '../../lineup.js';
import type { Results } from '../../ranked-results.js';
import { casesOf, NO_SEED, resultOf } from '../../ranking/cases.js';
import { costOrder } from '../../ranking/cost-order.js';
import { countingTest } from '../../ranking/sets.js';
import type { Rules } from '../../rules.js';
import { isLate, missingBestKnown } from './hand-in-caveats.js';

type Received = Entry & Required<Pick<Entry, 'receipt'>>;

const isReceived = (entry: Entry): entry is Received => entry.receipt !== undefined;

function inOrderReceived({ receipt: a }: Received, { receipt: b }: Received): number {
  return Date.parse(a.receivedAt) - Date.parse(b.receivedAt) || a.order - b.order;
}

/** Of equal costs the first to come wins. */
function award({ id, bestKnown }: LineupInstance, rivals: readonly Received[], rules: Rules): Award {
  const order = costOrder(rules);
  const [leader] = rivals
    .filter((entry): entry is Received & { verdict: Cost } => resultOf(entry, rules) !== 'failed')
    .sort((a, b) => order(a.verdict, b.verdict) || inOrderReceived(a, b));
  if (!leader || (bestKnown && order(leader.verdict, bestKnown) >= 0)) return { instance: id, bestKnown, winner: null };
  const { solver, verdict, receipt } = leader;
  const cost = { infeasibility: verdict.infeasibility, objective: verdict.objective };
  return { instance: id, bestKnown, winner: { solver, cost, receivedAt: receipt.receivedAt } };
}

/** An entry without a receipt, or with one after the deadline, is as none. */
export function rankHandIns(lineup: Lineup, { entries: given, remarks, setAside, output }: Results): Contest {
  const { round, rules, entrants } = lineup;
  const inTime = given.filter(isReceived).filter(({ receipt, seed }) => seed === NO_SEED && !isLate(receipt, rules));
  const byInstance = groupBy(inTime, (one) => one.instance);
  const ranked = new Set(entrants.filter(isRanked).map(({ name }) => name));
  const counts = countingTest(rules);
  const awards: Award[] = [];
  const cases: Entry[][] = [];
  const entries: Entry[] = [];

  for (const instance of lineup.instances) {
    const row = entrants.map(({ name: solver, contributed }): Entry => {
      const own = byInstance.get(instance.id)?.find((entry) => entry.solver === solver);
      const excluded = contributed.includes(instance.id);
      return own ?? { solver, instance: instance.id, seed: NO_SEED, excluded, verdict: { solution: 'missing' } };
    });
    const rivals = row.filter(isReceived).filter((entry) => ranked.has(entry.solver) && !entry.excluded);
    if (counts(instance.id)) awards.push(award(instance, rivals, rules));
    // An entry that does not count must not make a test case, in which all the other teams would fail.
    if (rivals.length > 0) cases.push(row.filter(({ solver }) => ranked.has(solver)));
    entries.push(...row.filter((entry) => rivals.length > 0 || isReceived(entry)));
  }
  return {
    ...contestParts(lineup, { output }),
    round,
    ...casesOf(cases, rules),
    missingCases: 0,
    caveats: [...remarks, ...(round === 1 ? missingBestKnown(lineup) : [])],
    remarks,
    setAside,
    ...(round === 1 && { awards }),
    entries,
    settings: [],
  };
}
