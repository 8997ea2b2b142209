import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { standingsOfFiles, type RankOptions } from '../../operations/rank.js';
import { attend } from '../attend.js';
import { printLeaderboard } from '../print-leaderboard.js';

export async function rank(options: LeaderboardOptions & RankOptions & { readonly archives: string[] }): Promise<void> {
  await printLeaderboard(
    await attend((control) => standingsOfFiles(options.archives, { ...options, ...control })),
    options,
  );
}
