/**
 * The public record is the stored events, and then those that no writing command has seen yet. Readers work the second
 * kind out afresh, so that an edit of the competition file cannot be published unnoticed; writers store them first.
 */
import type { HistoryEvent } from '../contest.js';
import { isRanked, type Lineup } from '../rounds/lineup.js';
import { arrangeRuns } from '../rounds/timed-round.js';
import type { StoredRun } from '../store/runs.js';
import type { Store } from '../store/store.js';
import { editsBeforeResults, editsBetween, type IsOpen } from './edits.js';
import { dated, happening } from './events.js';
import { eventsOfResults, termsOfResults } from './format-1.js';
import { endedDeferrals } from './rejudges.js';
import { presentTerms, type Present, type Terms } from './terms.js';

function openTest({ round, lineup }: Present, currentRuns: () => readonly StoredRun[]): IsOpen {
  let unfinished: string[] | undefined;
  function findUnfinished(): string[] {
    const rows = arrangeRuns(lineup, currentRuns());
    const lacksRuns = (at: number): boolean => lineup.undrawnSeeds > 0 || rows.some((row) => !row[at]);
    return lineup.entrants.filter((entrant, at) => isRanked(entrant) && lacksRuns(at)).map(({ name }) => name);
  }
  return (solver) => round !== 2 || (unfinished ??= findUnfinished()).some((name) => (solver ?? name) === name);
}

/** The edits get the time `at`. */
function catchUp(
  present: Present,
  store: Store,
  at: string | null,
  runs?: readonly StoredRun[],
): { events: HistoryEvent[]; terms: Terms } {
  const recorded = store.history.terms<Terms>();
  if (!store.history.hasResults()) {
    const terms = presentTerms(present, recorded);
    return { events: editsBeforeResults(recorded, terms).map((edit) => dated(edit, at)), terms };
  }
  const currentRuns = (): readonly StoredRun[] => (runs ??= store.runs.skim());
  const before = recorded ?? termsOfResults(store, currentRuns(), presentTerms(present));
  const terms = presentTerms(present, before);
  const edits = editsBetween(before, terms, openTest(present, currentRuns)).map((edit) => dated(edit, at));
  return { events: [...(recorded ? [] : eventsOfResults(store, currentRuns())), ...edits], terms };
}

/** Oldest first. It writes nothing. `runs` are all the current ones, if they have been read. */
export function readHistory(present: Present, store: Store, runs?: readonly StoredRun[]): HistoryEvent[] {
  return store.snapshot(() => [
    ...store.history.list(),
    ...endedDeferrals(present.lineup, store).map(({ event }) => event),
    ...catchUp(present, store, null, runs).events,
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

/** Every command that writes calls this before it stores anything else, the list of instances included. */
export function recordPresent(present: Present, store: Store): void {
  store.transaction(() => {
    recordDeferrals(present.lineup, store);
    const { events, terms } = catchUp(present, store, new Date().toISOString());
    for (const event of events) store.history.add(event);
    store.history.setTerms(terms);
  });
}

/** `hash` is that of the published file, and `reason` says why it replaces an earlier seal. */
export function recordSeal(store: Store, hash: string, reason: string | null): void {
  store.history.add(dated(happening('seal', { hash, touchesStandings: false }, { reason })));
}
