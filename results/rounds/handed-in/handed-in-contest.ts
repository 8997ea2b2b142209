/** The solutions that were handed in, as a contest. */
import { groupBy } from '../../../support/group-by.js';
import type { Instance } from '../../../xhstt/model.js';
import type { Contest, Entry, SetAside } from '../../contest.js';
import type { Lineup } from '../../lineup.js';
import { NO_SEED } from '../../ranking/cases.js';
import { costOrder, type CostOrder } from '../../ranking/cost-order.js';
import type { ReceivedSolution } from '../../store/hand-in-table.js';
import type { Store } from '../../store/store.js';
import { handInRemarks, isLate } from './hand-in-caveats.js';
import { rankHandIns } from './rank-hand-ins.js';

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

/** Of a team's solutions in the order received: the first of the best valid ones, or else the last. */
function countingAmong(own: readonly ReceivedSolution[], order: CostOrder): ReceivedSolution | undefined {
  return own.filter((one) => one.solution === 'valid').sort(order)[0] ?? own.at(-1);
}

/** The last that a team handed in for an instance says why it has none there that counts. */
function setAsideAmong(all: readonly ReceivedSolution[], counted: readonly ReceivedSolution[]): SetAside[] {
  const pairOf = ({ team, instance }: ReceivedSolution): string => JSON.stringify([team, instance]);
  const last = new Map(all.map((one) => [pairOf(one), one]));
  for (const one of counted) last.delete(pairOf(one));
  return [...last.values()].map(({ team: solver, instance, withdrawnAt }) => {
    return { solver, instance, why: withdrawnAt === null ? 'late' : 'withdrawn' };
  });
}

export function handedInContest(
  lineup: Lineup,
  store: Store,
  all: readonly ReceivedSolution[] = receivedSolutions(lineup, store),
): Contest {
  const counted = all.filter((one) => one.withdrawnAt === null && !isLate(one, lineup.rules));
  const order = costOrder(lineup.rules);
  const chosen = new Map<Entry, ReceivedSolution>();
  for (const [instance, handedIn] of groupBy(counted, (one) => one.instance)) {
    for (const { name: solver, contributed } of lineup.entrants) {
      const verdict = countingAmong(
        handedIn.filter(({ team }) => team === solver),
        order,
      );
      if (!verdict) continue;
      const receipt = { receivedAt: verdict.receivedAt, order: handedIn.indexOf(verdict) };
      chosen.set(
        { solver, instance, seed: NO_SEED, excluded: contributed.includes(instance), verdict, receipt },
        verdict,
      );
    }
  }
  return rankHandIns(lineup, {
    entries: [...chosen.keys()],
    remarks: handInRemarks(lineup, { all, counted, stored: store.handIns.list().length }),
    setAside: setAsideAmong(all, counted),
    limits: () => undefined,
    output: (entry) => (chosen.has(entry) ? { bytes: store.handIns.content(chosen.get(entry)!) } : undefined),
  });
}
