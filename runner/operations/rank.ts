import { detached, type DetachedContest } from '../../results/contest.js';
import { leaderboardOf, type Additions, type Leaderboard } from '../../results/leaderboard/leaderboard.js';
import { heed } from '../../support/heed.js';
import { operate, type Control } from '../caller.js';
import { contestOfFiles, type FileOptions } from '../result-files.js';

/** As `rankFiles`, with all the results behind the leaderboard. */
export function standingsOfFiles(
  files: readonly string[],
  options: FileOptions & Control = {},
): Promise<DetachedContest> {
  return operate(options, async (caller) => {
    const contest = await contestOfFiles(files, options, caller);
    await heed(caller.signal);
    return detached(contest);
  });
}

export async function rankFiles(
  files: readonly string[],
  options: FileOptions & Additions & Control = {},
): Promise<Leaderboard> {
  return leaderboardOf(await standingsOfFiles(files, options), options);
}
