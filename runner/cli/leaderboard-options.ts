import { MOST_DECIMALS } from '../../results/rules.js';
import { InputError, quote } from '../../support/errors.js';
import { choiceOption, listOption, textOption, wholeNumberOption } from './options.js';

export const leaderboardOptions = {
  format: choiceOption('--format', 'Output format', ['table', 'json', 'csv', 'markdown', 'latex']),
  'by-instance': { type: 'boolean', describe: "Add each solver's score on each instance" },
  costs: { type: 'boolean', describe: "Add each solver's best and mean cost on each instance" },
  statistics: { type: 'boolean', describe: 'Add confidence intervals and tests: is the winner really better?' },
  set: textOption('--set', 'Rank on this set of instances alone'),
} as const;

/** A heading may hold commas and "=", so a new pair starts only where a comma is followed by a word and "=". */
function columnsOf(value: string | string[]): Record<string, string> {
  const pairs = [value].flat().flatMap((given) => given.split(/,(?=\s*\w+\s*=)/));
  const columns = new Map<string, string>();
  for (const pair of pairs) {
    const [, name, heading] = /^\s*(\w+)\s*=\s*(\S.*)$/.exec(pair) ?? [];
    if (!name) throw new InputError(`--columns takes pairs such as solver=Team,objective=cost, not ${quote(pair)}.`);
    if (columns.has(name.toLowerCase())) throw new InputError(`--columns gives ${quote(name)} twice. Give it once.`);
    columns.set(name.toLowerCase(), heading!.trim());
  }
  return Object.fromEntries(columns);
}

const decimals = wholeNumberOption('--decimals', 'Round costs to so many decimals before comparing them', 0);
const group = 'For tables:';

/** For results that come without a competition file. */
export const rankingOptions = {
  ranking: textOption('--ranking', 'by-case (the default), pooled, or a YAML file with points or a formula'),
  'best-known': textOption('--best-known', 'A CSV file with the columns instance, infeasibility and objective'),
  columns: {
    ...listOption('Which column is which, such as solver=Team,objective=cost'),
    coerce: columnsOf,
    group,
  },
  wide: { type: 'boolean', describe: 'Each solver has a column and each instance a row, or the reverse', group },
  'skip-columns': {
    ...listOption('Columns to pass over, such as Best,Notes'),
    coerce: (value: string | string[]): string[] => [value].flat().flatMap((given) => given.split(',')),
    group,
  },
  failure: { ...listOption('A further word or number that stands for a failure; may be repeated'), group },
  maximize: { type: 'boolean', describe: 'A greater objective is better', group },
  decimals: {
    ...decimals,
    coerce(value: string | string[]): number {
      const given = decimals.coerce(value);
      if (given <= MOST_DECIMALS) return given;
      throw new InputError(`--decimals must be at most ${MOST_DECIMALS}.`);
    },
    group,
  },
} as const;
