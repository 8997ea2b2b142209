import { choiceOption } from './options.js';

export const leaderboardOptions = {
  format: choiceOption('--format', 'Output format', ['table', 'json', 'csv', 'markdown', 'latex']),
  'by-instance': { type: 'boolean', describe: "Add each solver's average rank on each instance" },
  statistics: { type: 'boolean', describe: 'Add confidence intervals and tests: is the winner really better?' },
} as const;
