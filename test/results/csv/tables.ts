import { contestOfCsv } from '../../../results/csv/csv-contest.js';
import { standingsOf } from '../../../results/ranking/standings.js';
import { plainSource } from '../../../support/input/source.js';

export const contestOf = (content, ranking, options) =>
  contestOfCsv([plainSource('results.csv', content)], { ranking, ...options });

/** Each solver's average rank. */
export const ranksOf = (contest) =>
  Object.fromEntries(standingsOf(contest).map((row) => [row.solver, row.averageRank]));
