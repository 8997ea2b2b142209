/** New results by making the runs again: now, or at the next `itc run`. */
import { dated } from '../../results/history/events.js';
import { deferEvent } from '../../results/history/rejudges.js';
import { isRanked, withoutDisqualified } from '../../results/lineup.js';
import type { StoredRun } from '../../results/store/run-table.js';
import { count } from '../../support/phrases.js';
import { runLocally, type LocalOptions } from '../execution/local.js';
import type { Session } from '../session/session.js';
import { stageRuns } from './run-staging.js';
import { discard, stagedFor, type Staging } from './staging.js';

export function runnable({ lineup, caller }: Session, chosen: readonly StoredRun[]): readonly StoredRun[] {
  const runs = withoutDisqualified(lineup, chosen);
  if (runs.length < chosen.length)
    caller.tell(`Passed over ${count(chosen.length - runs.length, 'run')} of disqualified solvers.`);
  return runs;
}

export function repeatRuns(
  session: Session,
  staging: Staging<StoredRun>,
  chosen: readonly StoredRun[],
  options: LocalOptions,
): Promise<void> {
  return stageRuns(staging, chosen, 'repeat', (missing) => {
    const keys = missing.map(({ solver, instance, seed }) => ({ solver, instance, seed }));
    return runLocally(session, keys, { ...options, state: 'staged' });
  });
}

/** Makes the runs pending again. The record says how the places moved once they have all been made. */
export function deferRuns(
  { store, lineup }: Session,
  staging: Staging<StoredRun>,
  chosen: readonly StoredRun[],
  reason: string | null,
): void {
  if (chosen.length === 0) return;
  const ranked = lineup.entrants.filter(isRanked).map(({ name }) => name);
  store.transaction(() => {
    discard(staging, stagedFor(staging, chosen), reason);
    store.runs.replace(chosen);
    store.openRejudges.open(chosen, store.history.add(dated(deferEvent(chosen, ranked, reason))));
  });
}
