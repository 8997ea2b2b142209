import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { withContest } from '../../competition/contest.js';
import { printLeaderboard } from '../print-leaderboard.js';

export function leaderboard(options: LeaderboardOptions & { readonly file: string }): Promise<void> {
  return withContest(options.file, (contest) => printLeaderboard(contest, options));
}
