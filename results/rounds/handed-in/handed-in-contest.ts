/** The solutions that were handed in, as a contest. */
import type { Cost } from '../../../support/cost.js';
import { groupBy } from '../../../support/group-by.js';
import type { Instance } from '../../../xhstt/model.js';
import type { Award, Contest, Entry } from '../../contest.js';
import { contestParts, isRanked, type Lineup, type LineupInstance } from '../../lineup.js';
import { casesOf, NO_SEED, resultOf } from '../../ranking/cases.js';
import { costOrder, type CostOrder } from '../../ranking/cost-order.js';
import { countingTest } from '../../ranking/sets.js';
import type { ReceivedSolution } from '../../store/hand-in-table.js';
import type { Store } from '../../store/store.js';
import { handInCaveats, isLate } from './hand-in-caveats.js';

type Valid = ReceivedSolution & Cost;

/** The best valid solution; of equal ones the first, and `solutions` are in the order received. */
function best(solutions: readonly ReceivedSolution[], order: CostOrder): Valid | undefined {
  return solutions.filter((one) => one.solution === 'valid').sort(order)[0];
}

function award({ id, bestKnown }: LineupInstance, eligible: readonly ReceivedSolution[], order: CostOrder): Award {
  const leader = best(eligible, order);
  if (!leader || (bestKnown && order(leader, bestKnown) >= 0)) return { instance: id, bestKnown, winner: null };
  const { team: solver, infeasibility, objective, receivedAt } = leader;
  return { instance: id, bestKnown, winner: { solver, cost: { infeasibility, objective }, receivedAt } };
}

/** The solutions of the lineup's teams and instances. Timetables for an earlier version of an instance are scored again. */
export function receivedSolutions(lineup: Lineup, store: Store): ReceivedSolution[] {
  const teams = new Set(lineup.entrants.map(({ name }) => name));
  const instances = new Map(lineup.instances.map((instance) => [instance.id, instance]));
  const parsed = new Map<string, Instance>();
  return store.handIns.list().flatMap((one) => {
    const instance = instances.get(one.instance);
    if (!instance || !teams.has(one.team)) return [];
    if (one.instanceHash === instance.hash || !lineup.timetables || one.withdrawnAt !== null) return [one];
    if (!parsed.has(instance.id)) parsed.set(instance.id, lineup.timetables.instance(instance.content()));
    const verdict = lineup.timetables.verdict(store.handIns.content(one), parsed.get(instance.id)!);
    return [{ ...one, ...verdict, solutionHash: null }];
  });
}

export type TeamSolution = ReceivedSolution & { readonly solver: string };

export const asTeamSolution = (solution: ReceivedSolution): TeamSolution => ({ ...solution, solver: solution.team });

/** Those that have not been withdrawn. */
export function standingSolutions(solutions: readonly ReceivedSolution[]): TeamSolution[] {
  return solutions.filter(({ withdrawnAt }) => withdrawnAt === null).map(asTeamSolution);
}

export function handedInContest(
  lineup: Lineup,
  store: Store,
  all: readonly ReceivedSolution[] = receivedSolutions(lineup, store),
): Contest {
  const { round, rules, entrants } = lineup;
  const counted = all.filter((one) => one.withdrawnAt === null && !isLate(one, rules));
  const byInstance = groupBy(counted, (one) => one.instance);
  const ranked = new Set(entrants.filter(isRanked).map(({ name }) => name));
  const [order, counts] = [costOrder(rules), countingTest(rules)];
  const chosen = new Map<Entry, ReceivedSolution>();
  const awards: Award[] = [];
  const cases: Entry[][] = [];
  const entries: Entry[] = [];

  for (const instance of lineup.instances) {
    const handedIn = byInstance.get(instance.id) ?? [];
    const row = entrants.map(({ name: solver, contributed }): Entry => {
      const own = handedIn.filter(({ team }) => team === solver);
      const solution = best(own, order) ?? own.at(-1);
      const verdict = solution ?? { solution: 'missing' };
      const entry = {
        solver,
        instance: instance.id,
        seed: NO_SEED,
        excluded: contributed.includes(instance.id),
        verdict,
      };
      if (solution) chosen.set(entry, solution);
      return entry;
    });
    const rivals = row.filter((entry) => chosen.has(entry) && ranked.has(entry.solver) && !entry.excluded);
    const eligible = new Set(rivals.filter((entry) => resultOf(entry, rules) !== 'failed').map(({ solver }) => solver));
    const candidates = handedIn.filter(({ team }) => eligible.has(team));
    if (counts(instance.id)) awards.push(award(instance, candidates, order));
    // An entry that does not count must not make a test case, in which all the other teams would fail.
    if (rivals.length > 0) cases.push(row.filter(({ solver }) => ranked.has(solver)));
    entries.push(...row.filter((entry) => rivals.length > 0 || chosen.has(entry)));
  }
  return {
    ...contestParts(lineup, (entry) => (chosen.has(entry) ? store.handIns.content(chosen.get(entry)!) : undefined)),
    round,
    ...casesOf(cases, rules),
    missingCases: 0,
    caveats: handInCaveats(lineup, { all, counted, stored: store.handIns.list().length }),
    ...(round === 1 && { awards }),
    entries,
    settings: [],
  };
}
