import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { contestOfArchives } from '../../../results/xhstt/archive-contest.js';
import { sourcesOfFile } from '../../../xhstt/read/sources.js';
import { NotePrinter } from '../notes.js';
import { printLeaderboard } from '../print-leaderboard.js';

export function rank(options: LeaderboardOptions & { readonly archives: string[] }): Promise<void> {
  const contest = contestOfArchives(options.archives.flatMap(sourcesOfFile), { onNote: new NotePrinter().onNote });
  return printLeaderboard(contest, options);
}
