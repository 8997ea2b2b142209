/** The rows of a table of results: one gathered elsewhere, or one that `itc results --format csv` wrote. */
import { didYouMean, InputError, quote, type Place } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import { list } from '../../support/phrases.js';
import type { Entry, RoundNumber, Unranked } from '../contest.js';
import { NO_SEED } from '../ranking/cases.js';
import type { Verdict } from '../record.js';
import { roundOf } from '../rounds/round-of.js';
import type { Round } from '../rounds/round.js';
import { failureTest } from './failures.js';
import type { Naming } from './header.js';
import { fold } from './lines.js';
import type { SheetRow } from './sheet-row.js';
import { readSheet, type Sheet } from './sheet.js';
import { OF_THE_ROW, readWideSheet } from './wide-sheet.js';

/** How to read tables from elsewhere. */
export interface TableOptions extends Naming {
  /** Each solver has a column, and each instance a row. */
  readonly wide?: boolean | undefined;
  /** Further words or numbers that stand for a failure. */
  readonly failure?: readonly string[] | undefined;
}

const REQUIRED = ['solver', 'instance', 'objective'] as const;
const OF_ANY_TABLE = ['seed', 'infeasibility', 'feasible', 'excluded', 'set'] as const;

const OUR_OWN = [
  ...(['solution', 'reason', 'budgetSeconds', 'outcome', 'receivedAt', 'withdrawnAt', 'wonPrize', 'leftOut'] as const),
  ...(['unranked', 'disqualified', 'rankingRule', 'infeasibleRule', 'maximize', 'decimals'] as const),
  ...(['setPoints', 'setRanked', 'bestKnownObjective'] as const),
];

const COLUMNS = {
  required: REQUIRED,
  optional: [...OF_ANY_TABLE, 'run', ...OUR_OWN],
  numeric: ['infeasibility', 'objective', 'bestKnownObjective'],
  advice: (lacking: readonly string[]): string =>
    `Say which of its columns is meant, as in --columns ${lacking.map((name) => `${name}=HEADING`).join()}.` +
    (lacking.length > 1 ? ' If each solver has a column of its own, add --wide.' : ''),
} as const;

type Name = (typeof COLUMNS)['required' | 'optional'][number];
export type ResultsRow = SheetRow<Name>;

export interface ListedResult extends Entry {
  readonly place: Place;
  /** For the columns that say something of the whole table, or of an instance. */
  readonly row: ResultsRow;
  /** The round whose `itc results` wrote the row. Undefined for a table from elsewhere. */
  readonly round: Round | undefined;
  /** Why the row does not count. Empty if it does. */
  readonly leftOut: string;
  readonly unranked: Unranked | undefined;
  /** When it was received, if it won a prize in Round 1. */
  readonly wonAt: string | undefined;
}

export interface Listing {
  readonly results: readonly ListedResult[];
  /** The headings that were not read, of the tables that say nothing of feasibility. */
  readonly unread: readonly string[];
}

/** A spreadsheet may write the seed 7 as 07 or 7.0. */
export const seedIn = (text: string): string => text.replace(/^0*(\d+)([.,]0{1,2})?$/, '$1') || NO_SEED;

function verdictReader({ wide, failure }: TableOptions): (row: ResultsRow) => Verdict {
  const isFailure = failureTest(failure);
  return (row) => {
    const text = row.text('objective');
    const skip = wide ? ` If ${quote(row.text('solver'))} is no solver, add it to --skip-columns.` : '';
    const advice = `Leave it empty for a failure, or name the word with --failure.${skip}`;
    if (text === '' || isFailure(text, () => row.number('objective'))) {
      const isInvalid = row.text('solution') === 'invalid';
      return isInvalid ? { solution: 'invalid', reason: row.text('reason') } : { solution: 'missing' };
    }
    const objective = row.number('objective', advice)!;
    const infeasibility = row.number('infeasibility') || Number(row.truth('feasible') === false);
    return { solution: 'valid', infeasibility, objective };
  };
}

function roundNumberOf(row: ResultsRow): RoundNumber | undefined {
  if (row.has('receivedAt') && row.has('withdrawnAt')) return row.has('wonPrize') ? 1 : 3;
  return row.has('outcome') && row.has('budgetSeconds') ? 2 : undefined;
}

function listedResult(row: ResultsRow, verdictOf: (row: ResultsRow) => Verdict): ListedResult {
  const solver = row.name('solver');
  const number = roundNumberOf(row);
  const round = number && roundOf({ round: number });
  const reason = round && row.text('unranked');
  return {
    solver,
    instance: row.name('instance'),
    seed: seedIn(row.text('seed')),
    excluded: row.flag('excluded'),
    verdict: verdictOf(row),
    place: row.place,
    row,
    round,
    leftOut: row.text('leftOut') || (row.text('withdrawnAt') && 'withdrawn'),
    unranked: reason ? { solver, reason, disqualified: row.flag('disqualified') } : undefined,
    wonAt: row.flag('wonPrize') ? row.text('receivedAt') : undefined,
  };
}

function refuseUnknownNames({ columns = {}, wide }: TableOptions): void {
  const names: readonly string[] = [...REQUIRED, ...OF_ANY_TABLE].filter(
    (name) => !wide || OF_THE_ROW.some((other) => other === name),
  );
  const unknown = Object.keys(columns).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, names) || ` It takes ${list(names)}${wide ? ' with --wide' : ''}.`;
  throw new InputError(`--columns does not know ${quote(unknown)}.${hint}`);
}

/** A heading that the user names must be in at least one of the tables. */
function refuseUnknownHeadings({ columns = {}, skipColumns = [] }: TableOptions, sheets: readonly Sheet<Name>[]): void {
  const headings = [...new Set(sheets.flatMap((sheet) => sheet.headings))].filter((heading) => heading !== '');
  const known = new Set(headings.map(fold));
  const unknown = [...Object.values(columns), ...skipColumns].find((heading) => !known.has(fold(heading ?? '')));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, headings) || ` The columns are ${list(headings.map(quote))}.`;
  throw new InputError(`No table has a column ${quote(unknown)}.${hint}`);
}

/** A column "feasible" that holds anything but yes and no is of no use. */
function unreadIn({ unread, rows }: Sheet<Name>): readonly string[] {
  if (rows[0]?.has('infeasibility')) return [];
  if (!rows[0]?.has('feasible')) return unread;
  const isUnclear = (row: ResultsRow): boolean =>
    row.text('feasible') !== '' && row.truth('feasible') === undefined && /\d/.test(row.text('objective'));
  return rows.some(isUnclear) ? ['feasible'] : [];
}

export function readListedResults(sources: readonly Source[], options: TableOptions): Listing {
  refuseUnknownNames(options);
  const sheets = sources.map((source) =>
    options.wide ? (readWideSheet(source, options) as Sheet<Name>) : readSheet<Name>(source, COLUMNS, options),
  );
  refuseUnknownHeadings(options, sheets);
  const verdictOf = verdictReader(options);
  const results = sheets.flatMap(({ rows }) => rows.map((row) => listedResult(row, verdictOf)));
  return { results, unread: sheets.flatMap(unreadIn) };
}
