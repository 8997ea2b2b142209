/** What an organizer has left to see to, for `itc status`: changed files, and rejudges that were not applied. */
import type { StoredRun } from '../../results/store/runs.js';
import { count } from '../../support/phrases.js';
import { changeMessages, type Results } from '../competition/contest.js';
import { readVersionsOnDisk } from '../competition/on-disk.js';
import { runStaging } from '../execution/run-staging.js';
import { heldBack, isReady } from '../execution/staging.js';
import { handInStaging } from './hand-in-staging.js';

export interface Outstanding {
  /** What has changed on disk since the results were made, or cannot be read. */
  readonly changes: readonly string[];
  /** How many new results `itc rejudge --apply` would let count. */
  readonly staged: number;
  /** The changes, and what a rejudge has left waiting. */
  readonly warnings: readonly string[];
}

/** `runs` are those of the competition as it is now; Rounds 1 and 3 have none. */
export async function outstanding(results: Results, runs: readonly StoredRun[] = []): Promise<Outstanding> {
  const { competition, store, lineup } = results;
  const unreadable: string[] = [];
  const current = await readVersionsOnDisk(competition, lineup.instances, store.catalog, (why) => unreadable.push(why));
  const versioned = { ...results, current };
  const changes = [...unreadable, ...changeMessages(versioned, runs)];
  const all = (competition.settings.round === 2 ? runStaging(versioned) : handInStaging(versioned)).staged();
  const staged = all.filter(isReady).length;
  const promise = `A rejudge has ${count(staged, 'new result')} that "itc rejudge --apply" would let count.`;
  return { changes, staged, warnings: [...changes, ...(staged > 0 ? [promise] : []), ...heldBack(all)] };
}
