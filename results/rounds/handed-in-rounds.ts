/** Rounds 1 and 3: solutions obtained in any way and handed in. */
import { compareCosts, type Cost } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import type { Instance } from '../../xhstt/model.js';
import type { Award, Contest, Entry } from '../contest.js';
import { casesOf, NO_SEED } from '../ranking/cases.js';
import { bestKnownText, type ReceivedSolution } from '../store/hand-ins.js';
import type { Store } from '../store/store.js';
import { contestParts, isRanked, type Lineup, type LineupInstance } from './lineup.js';

type Valid = ReceivedSolution & Cost;

/** The best valid solution; of equal ones the first, and `solutions` are in the order received. */
function best(solutions: readonly ReceivedSolution[]): Valid | undefined {
  return solutions.filter((one) => one.solution === 'valid').sort(compareCosts)[0];
}

function award({ id, bestKnown }: LineupInstance, eligible: readonly ReceivedSolution[]): Award {
  const leader = best(eligible);
  if (!leader || (bestKnown && compareCosts(leader, bestKnown) >= 0)) return { instance: id, bestKnown, winner: null };
  const { team: solver, infeasibility, objective, receivedAt } = leader;
  return { instance: id, bestKnown, winner: { solver, cost: { infeasibility, objective }, receivedAt } };
}

/** The lineup's submitted solutions. Those handed in for an earlier version of an instance are scored again. */
export function receivedSolutions(lineup: Lineup, store: Store): ReceivedSolution[] {
  const teams = new Set(lineup.entrants.map(({ name }) => name));
  const instances = new Map(lineup.instances.map((instance) => [instance.id, instance]));
  const parsed = new Map<string, Instance>();
  return store.handIns.list().flatMap((one) => {
    const instance = instances.get(one.instance);
    if (!instance || !teams.has(one.team)) return [];
    if (one.instanceHash === instance.hash || !lineup.timetables) return [one];
    if (!parsed.has(instance.id)) parsed.set(instance.id, lineup.timetables.instance(instance.content()));
    return [{ ...one, ...lineup.timetables.verdict(store.handIns.xml(one.id), parsed.get(instance.id)!) }];
  });
}

function caveatsAbout(round: number, lineup: Lineup, all: readonly ReceivedSolution[], stored: number): string[] {
  const instances = new Map(lineup.instances.map((instance) => [instance.id, instance]));
  const counted = all.filter(({ withdrawnAt }) => withdrawnAt === null);
  const amounts = {
    'Withdrawn by the organizer': all.length - counted.length,
    'Left out, as the team or the instance is no longer in the competition': stored - all.length,
    'Counted although handed in for another round': counted.filter((one) => one.round !== round).length,
    'Scored again, as the instance has changed since': counted.filter(
      (one) => one.instanceHash !== instances.get(one.instance)!.hash,
    ).length,
  };
  const moved = counted.flatMap(({ instance, bestKnown }) => {
    const now = bestKnownText(instances.get(instance)!.bestKnown);
    return round === 1 && now !== bestKnown
      ? `The best known cost of ${quote(instance)} was ${bestKnown} when solutions came in, and is now ${now}.`
      : [];
  });
  const sentences = Object.entries(amounts).flatMap(([words, amount]) =>
    amount > 0 ? `${words}: ${count(amount, 'solution')}.` : [],
  );
  return [...sentences, ...new Set(moved)];
}

export function handedInContest(round: 1 | 3, lineup: Lineup, store: Store): Omit<Contest, 'settings'> {
  const all = receivedSolutions(lineup, store);
  const solutions = all.filter(({ withdrawnAt }) => withdrawnAt === null);
  const ranked = new Set(lineup.entrants.filter(isRanked).map(({ name }) => name));
  const chosen = new Map<Entry, number>();
  const awards: Award[] = [];
  const rows: Entry[][] = [];

  for (const instance of lineup.instances) {
    const handedIn = solutions.filter((one) => one.instance === instance.id);
    const contributors = lineup.entrants
      .filter(({ contributed }) => contributed.includes(instance.id))
      .map(({ name }) => name);

    awards.push(
      award(
        instance,
        handedIn.filter(({ team }) => !contributors.includes(team) && ranked.has(team)),
      ),
    );
    // As in HSEval, an instance that nobody submitted for is no test case.
    if (handedIn.length === 0) continue;
    rows.push(
      lineup.entrants.map(({ name }): Entry => {
        const own = handedIn.filter(({ team }) => team === name);
        const solution = best(own) ?? own.at(-1);
        const verdict = solution ?? { solution: 'missing' };
        const entry = {
          solver: name,
          instance: instance.id,
          seed: NO_SEED,
          excluded: contributors.includes(name),
          verdict,
        };
        if (solution) chosen.set(entry, solution.id);
        return entry;
      }),
    );
  }
  return {
    ...contestParts(lineup, (entry) => (chosen.has(entry) ? store.handIns.xml(chosen.get(entry)!) : undefined)),
    round,
    ...casesOf(
      rows.map((row) => row.filter(({ solver }) => ranked.has(solver))).filter((row) => row.length > 0),
      lineup.rules,
    ),
    missingCases: 0,
    caveats: caveatsAbout(round, lineup, all, store.handIns.list().length),
    ...(round === 1 && { awards }),
    entries: rows.flat(),
  };
}
