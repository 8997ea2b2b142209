import { detached, type DetachedContest } from '../../results/contest.js';
import { leaderboardOf, type Additions, type Leaderboard } from '../../results/leaderboard/leaderboard.js';
import { operate, type Control } from '../caller.js';
import { contestOfFiles, type FileOptions } from '../result-files.js';

/** As `rankFiles`, with all the results behind the leaderboard. */
export function standingsOfFiles(
  files: readonly string[],
  options: FileOptions & Control = {},
): Promise<DetachedContest> {
  return operate(options, async (caller) => detached(await contestOfFiles(files, options, caller)));
}

/** What `itc rank --format json` prints: the standings of XHSTT archives, or of tables in CSV. */
export async function rankFiles(
  files: readonly string[],
  options: FileOptions & Additions & Control = {},
): Promise<Leaderboard> {
  return leaderboardOf(await standingsOfFiles(files, options), options);
}
