/** What goes on record about replaced results. */
import { groupBy } from '../../support/group-by.js';
import type { HistoryEvent } from '../contest.js';
import { withoutDisqualified, type Lineup } from '../lineup.js';
import {
  asCounted,
  hasMoved,
  isChanged,
  movesBetween,
  type Rejudgeable,
  type Rejudged,
  type Replacement,
} from '../movement.js';
import { runKey } from '../record.js';
import { roundOf } from '../rounds/round-of.js';
import { runsOf } from '../rounds/timed/arrange-runs.js';
import { timedContest } from '../rounds/timed/timed-contest.js';
import type { StoredRun } from '../store/run-table.js';
import type { Store } from '../store/store.js';
import { dated, happening, type Happening, type HashChange, type RejudgeKind, type Replaced } from './events.js';

/** Every submission's pair of hashes, and the other hashes where they differ. `after` is absent for a deferred run. */
function hashesOf(replacements: readonly { before: Rejudgeable; after?: Rejudgeable }[]): HashChange[] {
  const distinct = new Map<string, HashChange>();
  for (const { before: old, after: now } of replacements) {
    const kinds = [
      ['submission', old.solver, 'submissionHash'],
      ['instance', old.instance, 'instanceHash'],
      ['limits', null, 'limitsHash'],
      ['validator', null, 'validatorHash'],
    ] as const;
    for (const [of, name, key] of kinds) {
      const [before, after] = [old[key] ?? null, now?.[key] ?? null];
      if (of === 'submission' ? before !== null : now && before !== after)
        distinct.set(`${of} ${before} ${after} ${name}`, { of, name, before, after });
    }
  }
  return [...distinct.values()];
}

export function summaryOf(replacements: readonly Replacement[]): Replaced {
  return {
    results: replacements.length,
    changed: replacements.filter(isChanged).length,
    hashes: hashesOf(replacements),
  };
}

/** Null where the results are of several solvers. */
function soleSolver(results: readonly Rejudgeable[]): string | null {
  return results.every(({ solver }) => solver === results[0]!.solver) ? results[0]!.solver : null;
}

export function rejudgeEvent(kind: RejudgeKind, rejudged: Rejudged, reason: string | null): Happening {
  const { before, after, replacements } = rejudged;
  const places = movesBetween(before, after);
  // While results are still to come, a changed one may move the final standings although it moves nothing yet.
  const open = roundOf(after).isUnfinished(after);
  const touchesStandings =
    places.some(hasMoved) ||
    (open && replacements.some((one) => isChanged(one) && after.solvers.includes(one.after.solver)));
  const solver = soleSolver(replacements.map((one) => one.after));
  return happening('rejudge', { kind, ...summaryOf(replacements), places, touchesStandings }, { solver, reason });
}

export function discardEvent(results: readonly Rejudgeable[], reason: string | null): Happening {
  const details = { results: results.length, touchesStandings: false };
  return happening('discard', details, { solver: soleSolver(results), reason });
}

export function deferEvent(runs: readonly StoredRun[], ranked: readonly string[], reason: string | null): Happening {
  const hashes = hashesOf(runs.map((before) => ({ before })));
  const touchesStandings = runs.some(({ solver }) => ranked.includes(solver));
  return happening('defer', { results: runs.length, hashes, touchesStandings }, { solver: soleSolver(runs), reason });
}

/** A deferred rejudge ends when the last of its runs has been made again. Only then is its effect known. */
export function endedDeferrals(lineup: Lineup, store: Store): { event: HistoryEvent; old: StoredRun[] }[] {
  const deferred = new Map([...store.openRejudges.list()].filter(([, { deferral }]) => deferral !== null));
  if (deferred.size === 0) return [];
  const current = store.runs.list();
  const byKey = new Map(current.map((run) => [runKey(run), run]));
  const replaced = store.runs.list('replaced').filter(({ id }) => deferred.has(id));
  return [...groupBy(replaced, ({ id }) => deferred.get(id)!.deferral).values()].flatMap((old) => {
    const listed = runsOf(lineup, withoutDisqualified(lineup, old));
    if (listed.length === 0 || !listed.every((run) => byKey.has(runKey(run)))) return [];
    const replacements = listed.map((before) => ({ before, after: byKey.get(runKey(before))! }));
    const earlier = new Map(replacements.map(({ before, after }) => [after, before]));
    const runsBefore = current.map((run) => earlier.get(run) ?? run);
    const boards = { before: timedContest(lineup, runsBefore, store), after: timedContest(lineup, current, store) };
    const at = replacements.reduce((last, { after }) => (after.finishedAt > last ? after.finishedAt : last), '');
    const event = rejudgeEvent(
      'defer',
      { ...boards, replacements: asCounted(lineup.rules, replacements) },
      deferred.get(old[0]!.id)!.reason,
    );
    return [{ event: dated(event, at), old }];
  });
}
