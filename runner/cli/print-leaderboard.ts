import type { Contest } from '../../results/contest.js';
import {
  formatLeaderboard,
  leaderboardMessages,
  type LeaderboardOptions,
} from '../../results/leaderboard/leaderboard.js';
import { screenOfStdout } from './screen.js';
import { print, tell } from './terminal.js';

export async function printLeaderboard(contest: Contest, options: LeaderboardOptions): Promise<void> {
  print(await formatLeaderboard(contest, { ...options, screen: screenOfStdout() }));
  leaderboardMessages(contest, options).forEach(tell);
}
