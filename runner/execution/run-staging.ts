/** The staged results of Round 2. */
import { asCounted } from '../../results/movement.js';
import { runKey } from '../../results/record.js';
import { timedContest } from '../../results/rounds/timed-round.js';
import type { StoredRun } from '../../results/store/runs.js';
import { sameVersions, versionLookup } from '../competition/changes.js';
import type { VersionedResults } from '../competition/contest.js';
import { runsOf } from '../competition/plan.js';
import type { Staged, Staging } from './staging.js';

/** The runs that count are read once, when they are first needed. */
export function runStaging({ store, lineup, current }: VersionedResults): Staging<StoredRun> {
  const versionsNow = versionLookup(current);
  let read: StoredRun[] | undefined;
  const all = (): StoredRun[] => (read ??= store.runs.list());
  const olds = (staged: readonly Staged<StoredRun>[]): StoredRun[] => staged.map(({ before }) => before);
  const news = (staged: readonly Staged<StoredRun>[]): StoredRun[] => staged.map(({ after }) => after);

  function isUpToDate(staged: StoredRun): boolean {
    const now = versionsNow(staged);
    return staged.rescored
      ? staged.instanceHash === now.instanceHash && staged.validatorHash === now.validatorHash
      : sameVersions(staged, now);
  }

  return {
    store,
    results: () => runsOf(lineup, all()),
    isStale: (run) => !sameVersions(run, versionsNow(run)),
    staged() {
      const staged = store.runs.list('staged');
      if (staged.length === 0) return [];
      const byKey = new Map(all().map((run) => [runKey(run), run]));
      const listed = new Set(runsOf(lineup, staged));
      const open = store.openRejudges.list();
      return staged.flatMap((after): Staged<StoredRun>[] => {
        const before = byKey.get(runKey(after));
        if (!before) return [];
        const finished = open.get(before.id)?.finished ?? false;
        const kind = after.rescored ? 'rescore' : 'repeat';
        return [{ before, after, kind, upToDate: isUpToDate(after), finished, listed: listed.has(after) }];
      });
    },
    board(staged) {
      const replacing = new Map(staged.map(({ before, after }) => [before, after]));
      const runs = all().map((run) => replacing.get(run) ?? run);
      return timedContest(lineup, runs, store);
    },
    counted: (staged) => asCounted(lineup.rules, staged),
    apply(staged) {
      store.runs.replace(olds(staged), news(staged));
      store.openRejudges.close(olds(staged));
    },
    setAside(staged) {
      store.runs.replace(news(staged));
      store.openRejudges.close(olds(staged));
    },
  };
}
