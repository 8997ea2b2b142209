import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { standingsOfFiles } from '../../operations/rank.js';
import type { FileOptions } from '../../result-files.js';
import { attend } from '../attend.js';
import { printLeaderboard } from '../print-leaderboard.js';

export async function rank(options: LeaderboardOptions & FileOptions & { readonly archives: string[] }): Promise<void> {
  await printLeaderboard(
    await attend((control) => standingsOfFiles(options.archives, { ...options, ...control })),
    options,
  );
}
