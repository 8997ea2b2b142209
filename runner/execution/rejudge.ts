/** Replaces stored runs in two steps: new results are staged, and count only once they are applied. */
import { gunzipSync } from 'node:zlib';
import { runKey } from '../../results/record.js';
import type { StoredRun } from '../../results/store/runs.js';
import { sameVersions } from '../competition/changes.js';
import type { Session } from '../competition/session.js';
import { Scorer } from '../scoring/scorer.js';
import { runLocally, type LocalOptions } from './local.js';
import type { Progress } from './progress.js';

/** Scores the stored outputs against the instances as they are now. All else in each record stays. */
async function rescore({ store, lineup }: Session, runs: readonly StoredRun[]): Promise<void> {
  const scorer = new Scorer();
  const empty = new Uint8Array();
  try {
    for (const instance of lineup.instances) {
      const own = runs.filter((run) => run.instance === instance.id);
      const instanceXml = own.length > 0 ? instance.xml() : '';
      for (const run of own) {
        const files = store.runs.files(run.id);
        const output = files.output && ({ kind: 'file', bytes: gunzipSync(files.output) } as const);
        const scored = output && (await scorer.score({ instanceXml, output, stdout: empty, stderr: empty }));
        store.runs.add({ ...run, ...scored?.verdict, instanceHash: instance.hash }, files, 'staged');
      }
    }
  } finally {
    await scorer.close();
  }
}

/** A rescored copy keeps the time of the run that it came from, which tells it from a repeat. */
const isRescored = (staged: StoredRun, original: StoredRun): boolean => staged.finishedAt === original.finishedAt;

/** Whether making the staged result again now would use the same versions. */
export function isUpToDate(session: Session, staged: StoredRun, original: StoredRun): boolean {
  const now = session.versionsNow(original);
  return isRescored(staged, original) ? staged.instanceHash === now.instanceHash : sameVersions(staged, now);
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
  await (options.rescore ? rescore(session, missing) : runLocally(session, keys, { ...options, state: 'staged' }));
  const all = staged();
  return chosen.map((run) => all.get(runKey(run))!);
}
