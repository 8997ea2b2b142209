import { detached, type DetachedContest } from '../../results/contest.js';
import { leaderboardOf, type Additions, type Leaderboard } from '../../results/leaderboard/leaderboard.js';
import { heed } from '../../support/heed.js';
import { operate, type Control } from '../caller.js';
import { contestOfFiles, type FileOptions } from '../result-files.js';

export interface RankOptions extends FileOptions {
  /** The standings on this set of instances alone. */
  readonly set?: string | undefined;
}

/** As `rankFiles`, with all the results behind the leaderboard. */
export function standingsOfFiles(
  files: readonly string[],
  options: RankOptions & Control = {},
): Promise<DetachedContest> {
  return operate(options, async (caller) => {
    const contest = await contestOfFiles(files, options, caller);
    await heed(caller.signal);
    return detached(contest);
  });
}

export async function rankFiles(
  files: readonly string[],
  options: RankOptions & Additions & Control = {},
): Promise<Leaderboard> {
  return leaderboardOf(await standingsOfFiles(files, options), options);
}
