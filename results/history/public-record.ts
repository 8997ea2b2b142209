/**
 * The public record is the stored events, and then those that no writing command has seen yet. Readers work the second
 * kind out afresh, so that an edit of the competition file cannot be published unnoticed; writers store them first.
 */
import type { HistoryEvent } from '../contest.js';
import type { Lineup } from '../lineup.js';
import { roundOf } from '../rounds/round-of.js';
import type { Store } from '../store/store.js';
import { termsOf, type KnownVersions, type Terms } from '../terms/terms.js';
import { editsBeforeResults, editsBetween } from './edits.js';
import { dated, happening } from './events.js';
import { endedDeferrals } from './rejudges.js';
import { provenByResults } from './released-database.js';

/** The edits get the time `at`. */
function catchUp(
  lineup: Lineup,
  versions: KnownVersions,
  store: Store,
  at: string | null,
): { events: HistoryEvent[]; terms: Terms } {
  const recorded = store.history.terms<Terms>();
  if (!store.history.hasResults()) {
    const terms = termsOf(lineup, versions, recorded);
    return { events: editsBeforeResults(recorded, terms).map((edit) => dated(edit, at)), terms };
  }
  const { terms: before, events: earlier } = recorded
    ? { terms: recorded, events: [] }
    : provenByResults(store, termsOf(lineup, versions));
  const terms = termsOf(lineup, versions, before);
  const edits = editsBetween(before, terms, roundOf(lineup).openTest(lineup, store));
  return { events: [...earlier, ...edits.map((edit) => dated(edit, at))], terms };
}

/** Oldest first. It writes nothing. */
export function historyOf(lineup: Lineup, versions: KnownVersions, store: Store): HistoryEvent[] {
  return store.snapshot(() => [
    ...store.history.list(),
    ...endedDeferrals(lineup, store).map(({ event }) => event),
    ...catchUp(lineup, versions, store, null).events,
  ]);
}

export function recordDeferrals(lineup: Lineup, store: Store): void {
  store.transaction(() => {
    for (const { event, old } of endedDeferrals(lineup, store)) {
      store.history.add(event);
      store.openRejudges.close(old);
    }
  });
}

/** This comes before anything else is stored, the list of instances included. */
export function recordEdits(lineup: Lineup, versions: KnownVersions, store: Store): void {
  store.transaction(() => {
    recordDeferrals(lineup, store);
    const { events, terms } = catchUp(lineup, versions, store, new Date().toISOString());
    for (const event of events) store.history.add(event);
    store.history.setTerms(terms);
  });
}

/** `hash` is that of the published file, and `reason` says why it replaces an earlier seal. */
export function recordSeal(store: Store, hash: string, reason: string | null): void {
  store.history.add(dated(happening('seal', { hash, touchesStandings: false }, { reason })));
}
