/** The staged results of the table `runs`. */
import { asCounted } from '../../results/movement.js';
import { runKey, type RunKey, type Versions } from '../../results/record.js';
import { runsOf } from '../../results/rounds/timed/arrange-runs.js';
import { timedContest } from '../../results/rounds/timed/timed-contest.js';
import type { StoredRun } from '../../results/store/run-table.js';
import { readJudgeSetup } from '../execution/judging.js';
import type { Session } from '../session/session.js';
import { rescoreRuns } from './rescoring.js';
import { makeRoom, type Staged, type Staging } from './staging.js';

/** The hashes that a run would have if it were made now. What cannot be read is taken to be unchanged. */
export function versionLookup({ lineup, versions }: Session): (run: RunKey & Versions) => Versions {
  const { submissions, limits, validator } = versions;
  const instanceHashes = new Map(lineup.instances.map(({ id, hash }) => [id, hash]));
  const submissionHashes = new Map(submissions.map(({ name, hash }) => [name, hash]));
  return (run) => ({
    instanceHash: instanceHashes.get(run.instance) ?? run.instanceHash,
    submissionHash: submissionHashes.get(run.solver) ?? run.submissionHash,
    limitsHash: limits === 'unknown' ? run.limitsHash : limits.hash,
    validatorHash: validator === 'unknown' ? run.validatorHash : (validator?.hash ?? null),
  });
}

function sameVersions(a: Versions, b: Versions): boolean {
  return (
    a.instanceHash === b.instanceHash &&
    a.submissionHash === b.submissionHash &&
    a.limitsHash === b.limitsHash &&
    a.validatorHash === b.validatorHash
  );
}

/** `make` is given the chosen runs that still lack a new result. If it is cut short, the rejudge stays unfinished. */
export async function stageRuns(
  staging: Staging<StoredRun>,
  chosen: readonly StoredRun[],
  kind: 'repeat' | 'rescore',
  make: (missing: readonly StoredRun[]) => Promise<void>,
): Promise<void> {
  const missing = makeRoom(staging, chosen, kind);
  staging.store.openRejudges.open(chosen);
  await make(missing);
  staging.store.openRejudges.finish(chosen);
}

/** The runs that count are read once, when they are first needed. */
export function runStaging(session: Session): Staging<StoredRun> {
  const { competition, store, lineup, caller } = session;
  const versionsNow = versionLookup(session);
  let read: readonly StoredRun[] | undefined;
  const all = (): readonly StoredRun[] => (read ??= store.runs.list());
  const olds = (staged: readonly Staged<StoredRun>[]): StoredRun[] => staged.map(({ before }) => before);
  const news = (staged: readonly Staged<StoredRun>[]): StoredRun[] => staged.map(({ after }) => after);

  function isUpToDate(staged: StoredRun): boolean {
    const now = versionsNow(staged);
    return staged.rescored
      ? staged.instanceHash === now.instanceHash && staged.validatorHash === now.validatorHash
      : sameVersions(staged, now);
  }

  const staging: Staging<StoredRun> = {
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
    async rescore(chosen) {
      const setup = await readJudgeSetup(competition, store.catalog, caller.signal);
      await stageRuns(staging, chosen, 'rescore', (missing) => rescoreRuns(session, setup, missing));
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
  return staging;
}
