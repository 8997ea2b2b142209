/** Replaces stored runs in two steps: new results are staged, and count only once they are applied. */
import { gunzipSync } from 'node:zlib';
import { runKey } from '../../results/record.js';
import type { StoredRun } from '../../results/store/runs.js';
import { sameVersions } from '../competition/changes.js';
import type { Session } from '../competition/session.js';
import { contentOf } from '../problem/problem.js';
import { withJudge } from './judging.js';
import { runLocally, type LocalOptions } from './local.js';
import type { Progress } from './progress.js';

/** Scores the stored outputs against the instances as they are now. All else in each record stays. */
function rescore({ store, lineup, setup }: Session, runs: readonly StoredRun[], progress: Progress): Promise<void> {
  return withJudge(
    setup,
    (message) => progress.warn(message),
    async (judge) => {
      for (const listed of lineup.instances) {
        const own = runs.filter((run) => run.instance === listed.id);
        if (own.length === 0) continue;
        const instance = contentOf(listed);
        const versions = { instanceHash: instance.hash, validatorHash: setup.validator?.hash ?? null };
        for (const run of own) {
          const files = store.runs.files(run.id);
          const judged = files.output && (await judge.judge(instance, gunzipSync(files.output)));
          store.runs.add({ ...run, ...judged?.verdict, ...versions }, files, 'staged');
        }
      }
    },
  );
}

/** A rescored copy keeps the time of the run that it came from, which tells it from a repeat. */
const isRescored = (staged: StoredRun, original: StoredRun): boolean => staged.finishedAt === original.finishedAt;

/** Whether making the staged result again now would use the same versions. */
export function isUpToDate(session: Session, staged: StoredRun, original: StoredRun): boolean {
  const now = session.versionsNow(original);
  return isRescored(staged, original)
    ? staged.instanceHash === now.instanceHash && staged.validatorHash === now.validatorHash
    : sameVersions(staged, now);
}

/**
 * Stages a new result for each chosen run, and returns them in the same order. Results that an earlier call staged
 * are used again, so looking first and applying later runs nothing twice, and applies exactly what was shown.
 */
export async function stageReplacements(
  session: Session,
  chosen: readonly StoredRun[],
  options: LocalOptions & { readonly rescore?: boolean | undefined; readonly progress: Progress },
): Promise<StoredRun[]> {
  const { runs } = session.store;

  const staged = (): Map<string, StoredRun> => new Map(runs.list('staged').map((run) => [runKey(run), run]));
  const earlier = staged();
  function isReusable(run: StoredRun): boolean {
    const candidate = earlier.get(runKey(run));
    return (
      candidate !== undefined &&
      isRescored(candidate, run) === Boolean(options.rescore) &&
      isUpToDate(session, candidate, run)
    );
  }
  const missing = chosen.filter((run) => !isReusable(run));
  runs.replace(missing.flatMap((run) => earlier.get(runKey(run)) ?? []));
  const keys = missing.map(({ solver, instance, seed }) => ({ solver, instance, seed }));
  await (options.rescore
    ? rescore(session, missing, options.progress)
    : runLocally(session, keys, { ...options, state: 'staged' }));
  const all = staged();
  return chosen.map((run) => all.get(runKey(run))!);
}
