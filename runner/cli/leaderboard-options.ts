import { choiceOption, optionalChoice, textOption } from './options.js';

export const leaderboardOptions = {
  format: choiceOption('--format', 'Output format', ['table', 'json', 'csv', 'markdown', 'latex']),
  'by-instance': { type: 'boolean', describe: "Add each solver's average rank on each instance" },
  costs: { type: 'boolean', describe: "Add each solver's best and mean cost on each instance" },
  statistics: { type: 'boolean', describe: 'Add confidence intervals and tests: is the winner really better?' },
} as const;

/** For results that come without a competition file. */
export const rankingOptions = {
  ranking: optionalChoice(
    '--ranking',
    'Rank each instance and seed apart (the default), or all runs on an instance together',
    ['by-case', 'pooled'],
  ),
  'best-known': textOption('--best-known', 'A CSV file with the columns instance, infeasibility and objective'),
} as const;
