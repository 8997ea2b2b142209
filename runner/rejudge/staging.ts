/** New results that wait beside the old ones, in any round, and what can be done with them. */
import type { Scoreboard } from '../../results/contest.js';
import { dated } from '../../results/history/events.js';
import { discardEvent, rejudgeEvent } from '../../results/history/rejudges.js';
import type { Rejudgeable, Rejudged, Replacement } from '../../results/movement.js';
import { silenceAmong, SILENT_VALIDATOR } from '../../results/silent-validator.js';
import type { Store } from '../../results/store/store.js';
import { groupBy } from '../../support/group-by.js';
import { count } from '../../support/phrases.js';

export type StoredResult = Rejudgeable & { readonly id: number; readonly starved?: boolean };

export interface Staged<Result> extends Replacement<Result> {
  readonly kind: 'repeat' | 'rescore';
  /** Making it again now would use the same versions. */
  readonly upToDate: boolean;
  /** The command that chose it was not cut short. */
  readonly finished: boolean;
  /** Its solver, instance and seed are still in the competition. */
  readonly listed: boolean;
}

/** The stored results of a round: its runs, or the solutions that were handed in. */
export interface Staging<Result extends StoredResult> {
  readonly store: Store;
  /** Those of the competition as it is now. */
  results(): readonly Result[];
  /** Whether anything that it was made with has changed since. */
  isStale(result: Result): boolean;
  staged(): Staged<Result>[];
  /** Stages a new verdict on the stored output of each. */
  rescore(chosen: readonly Result[]): Promise<void>;
  /** The standings if these counted. */
  board(staged: readonly Staged<Result>[]): Scoreboard;
  /** With the verdicts that the rules count. */
  counted(staged: readonly Staged<Result>[]): readonly Replacement[];
  apply(staged: readonly Staged<Result>[]): void;
  setAside(staged: readonly Staged<Result>[]): void;
}

/** What `rejudge --apply` takes when it is given no choice, and so what `status` promises. */
export function isReady({ upToDate, finished, listed }: Staged<unknown>): boolean {
  return upToDate && finished && listed;
}

/** Why the staged results that are not ready cannot be applied: a sentence for each cause. */
export function heldBack(staged: readonly Staged<unknown>[]): string[] {
  const held = staged.filter((one) => !isReady(one));
  const causes = groupBy(held, ({ listed, upToDate }) => {
    if (!listed) return 'The solver, instance, seed or hand-in is no longer in the competition.';
    if (!upToDate) return 'A submission, instance, limit or validator changed again. Choose those runs again.';
    return 'That rejudge was not finished. Repeat its command.';
  });
  return [...causes].map(
    ([cause, { length }]) =>
      `${count(length, 'new result')} cannot be applied. ${cause} "itc rejudge --discard" sets new results aside.`,
  );
}

export function stagedFor<Result extends StoredResult>(
  staging: Staging<Result>,
  chosen: readonly Result[],
): Staged<Result>[] {
  const byId = new Map(staging.staged().map((one) => [one.before.id, one]));
  return chosen.flatMap(({ id }) => byId.get(id) ?? []);
}

/** It goes on record, so that nobody can try again and again unseen until the result suits. */
export function discard<Result extends StoredResult>(
  staging: Staging<Result>,
  staged: readonly Staged<Result>[],
  reason: string | null = null,
): void {
  if (staged.length === 0) return;
  const results = staged.map(({ after }) => after);
  staging.store.transaction(() => {
    staging.setAside(staged);
    staging.store.history.add(dated(discardEvent(results, reason)));
  });
}

/** Where a rescore would leave no output with a cost, the validator's last words. Such results are not applied. */
export function silenceOfRescore<Result extends StoredResult>(
  staging: Staging<Result>,
  staged: readonly Staged<Result>[],
): string | undefined {
  const silence = silenceAmong(staged.filter(({ kind }) => kind === 'rescore').map(({ after }) => after));
  return silence !== undefined && staging.board(staged).caveats.includes(SILENT_VALIDATOR) ? silence : undefined;
}

/**
 * The chosen results for which a new one has yet to be made. What an earlier call staged is used again if it can be, so
 * looking first and applying later runs nothing twice. Otherwise it is discarded.
 */
export function makeRoom<Result extends StoredResult>(
  staging: Staging<Result>,
  chosen: readonly Result[],
  kind: Staged<Result>['kind'],
): Result[] {
  const staged = stagedFor(staging, chosen);
  // The host of a broken validator may have been mended since, which no hash shows.
  const sound = silenceOfRescore(staging, staged) === undefined;
  const earlier = groupBy(staged, (one) => sound && one.kind === kind && one.upToDate);
  discard(staging, earlier.get(false) ?? []);
  const reusable = new Set(earlier.get(true)?.map(({ before }) => before.id));
  return chosen.filter(({ id }) => !reusable.has(id));
}

/** How the standings move with `staged`, once `earlier` count. */
export function preview<Result extends StoredResult>(
  staging: Staging<Result>,
  staged: readonly Staged<Result>[],
  earlier: readonly Staged<Result>[] = [],
): Rejudged {
  return {
    before: staging.board(earlier),
    after: staging.board([...earlier, ...staged]),
    replacements: staging.counted(staged),
  };
}

/** The new results and their record are stored together, or not at all. */
export function apply<Result extends StoredResult>(
  staging: Staging<Result>,
  staged: readonly Staged<Result>[],
  reason: string | null,
): void {
  staging.store.transaction(() => {
    let earlier: Staged<Result>[] = [];
    for (const [kind, group] of groupBy(staged, (one) => one.kind)) {
      staging.store.history.add(dated(rejudgeEvent(kind, preview(staging, group, earlier), reason)));
      earlier = [...earlier, ...group];
    }
    staging.apply(staged);
  });
}
