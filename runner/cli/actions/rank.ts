import { contestOfArchives } from '../../../results/archive-contest.js';
import {
  formatLeaderboard,
  leaderboardMessages,
  type LeaderboardOptions,
} from '../../../results/leaderboard/leaderboard.js';
import { sourcesOfFile } from '../../../xhstt/input/source.js';
import { NotePrinter } from '../notes.js';
import { print, tell } from '../terminal.js';

export async function rank(options: LeaderboardOptions & { readonly archives: string[] }): Promise<void> {
  const contest = contestOfArchives(options.archives.flatMap(sourcesOfFile), { onNote: new NotePrinter().onNote });
  print(await formatLeaderboard(contest, options));
  leaderboardMessages(contest, options).forEach(tell);
}
