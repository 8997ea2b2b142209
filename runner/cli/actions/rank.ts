import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { contestOfFiles, type FileOptions } from '../contest-of-files.js';
import { printLeaderboard } from '../print-leaderboard.js';

export async function rank(options: LeaderboardOptions & FileOptions & { readonly archives: string[] }): Promise<void> {
  await printLeaderboard(await contestOfFiles(options.archives, options), options);
}
