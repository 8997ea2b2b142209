import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { readStandings, type StandingsOptions } from '../../operations/standings.js';
import { attendQuietly } from '../attend.js';
import { printLeaderboard } from '../print-leaderboard.js';

export async function leaderboard(
  options: LeaderboardOptions & StandingsOptions & { readonly file: string },
): Promise<void> {
  await attendQuietly(
    (control) => readStandings(options.file, { at: options.at, set: options.set, ...control }),
    (contest) => printLeaderboard(contest, options),
  );
}
