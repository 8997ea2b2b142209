import { dated, happening } from '../../results/history/events.js';
import { hasMoved, movesBetween } from '../../results/movement.js';
import { InputError } from '../../support/errors.js';
import { boardOf, type Results } from '../competition/contest.js';

/** The hand-in stays stored, and stops counting. */
export function withdrawHandIn(results: Results, handIn: number, reason: string | null): void {
  const { store } = results;
  store.transaction(() => {
    const solutions = store.handIns.list().filter((one) => one.handIn === handIn && one.withdrawnAt === null);
    if (!solutions[0]) {
      throw new InputError(
        `There is no submission ${handIn}, or it is withdrawn already. "itc results" gives the numbers.`,
      );
    }
    const { team: solver, hash } = solutions[0];
    const at = new Date().toISOString();
    const before = boardOf(results);
    store.handIns.withdraw(handIn, at);
    const places = movesBetween(before, boardOf(results));
    const details = { submission: handIn, hash, places, touchesStandings: places.some(hasMoved) };
    store.history.add(dated(happening('withdrawal', details, { solver, reason }), at));
  });
}
