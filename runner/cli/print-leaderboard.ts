import type { Scoreboard } from '../../results/contest.js';
import {
  formatLeaderboard,
  leaderboardMessages,
  type LeaderboardOptions,
} from '../../results/leaderboard/leaderboard.js';
import { print, tell } from './terminal.js';

export async function printLeaderboard(board: Scoreboard, options: LeaderboardOptions): Promise<void> {
  print(await formatLeaderboard(board, options));
  leaderboardMessages(board, options).forEach(tell);
}
