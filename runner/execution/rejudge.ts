/** The three ways to get new results for stored runs. */
import { dated } from '../../results/history/events.js';
import { deferEvent } from '../../results/history/rejudges.js';
import { isRanked } from '../../results/rounds/lineup.js';
import type { StoredRun } from '../../results/store/runs.js';
import { WorkError } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { count } from '../../support/phrases.js';
import type { Results } from '../competition/contest.js';
import type { Session } from '../competition/session.js';
import { contentOf } from '../problem/problem.js';
import { rescoreRun } from '../saves/rescore.js';
import { readJudgeSetup, withJudge } from './judging.js';
import { runLocally, type LocalOptions } from './local.js';
import type { Progress } from './progress.js';
import { discard, makeRoom, stagedFor, type Staging } from './staging.js';

const MOST_NAMED = 10;

async function stage(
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

export function repeatRuns(
  session: Session,
  staging: Staging<StoredRun>,
  chosen: readonly StoredRun[],
  options: LocalOptions & { readonly progress: Progress },
): Promise<void> {
  return stage(staging, chosen, 'repeat', (missing) => {
    const keys = missing.map(({ solver, instance, seed }) => ({ solver, instance, seed }));
    return runLocally(session, keys, { ...options, state: 'staged' });
  });
}

/** Judges the stored outputs against the instances as they are now. A damaged one does not hold up the others. */
export async function rescoreRuns(
  { competition, store, lineup }: Results,
  staging: Staging<StoredRun>,
  chosen: readonly StoredRun[],
  warn: (message: string) => void,
): Promise<void> {
  const setup = await readJudgeSetup(competition, store.catalog);
  const validatorHash = setup.validator?.hash ?? null;
  const damaged: string[] = [];
  await stage(staging, chosen, 'rescore', (missing) =>
    withJudge(setup, warn, async (judge) => {
      for (const [id, runs] of groupBy(missing, (run) => run.instance)) {
        const instance = contentOf(lineup.instances.find((listed) => listed.id === id)!);
        for (const run of runs) {
          try {
            const { record, files } = await rescoreRun(store.runs, run, { judge, instance, validatorHash });
            store.runs.add(record, files, 'staged');
          } catch (error) {
            if (!(error instanceof WorkError)) throw error;
            damaged.push(error.message);
          }
        }
      }
      if (damaged.length === 0) return;
      const next = `${count(damaged.length, 'run')} could not be scored again. After that, the same command goes on from here.`;
      throw new WorkError([...damaged.slice(0, MOST_NAMED), next].join('\n'));
    }),
  );
}

/** Makes the runs pending again. The record says how the places moved once they have all been made. */
export function deferRuns(
  { store, lineup }: Results,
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
