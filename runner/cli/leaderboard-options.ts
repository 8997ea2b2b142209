import type { LeaderboardOptions } from '../../results/leaderboard/leaderboard.js';
import { choiceOption } from './options.js';

type FormatOption = ReturnType<typeof choiceOption<LeaderboardOptions['format']>>;

const format: FormatOption = choiceOption('--format', 'Output format', ['table', 'json', 'csv', 'markdown', 'latex']);

export const leaderboardOptions = {
  format: { ...format },
  'by-instance': { type: 'boolean', describe: "Add each solver's average rank on each instance" },
  statistics: { type: 'boolean', describe: 'Add confidence intervals and tests: is the winner really better?' },
} as const;
