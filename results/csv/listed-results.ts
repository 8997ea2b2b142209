/** The rows of a table of results: one gathered elsewhere, or one that `itc results --format csv` wrote. */
import { didYouMean, InputError, quote } from '../../support/errors.js';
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
import { readings } from './numbers.js';
import type { SheetRow } from './sheet-row.js';
import { readSheet, type Sheet } from './sheet.js';
import { OF_THE_ROW, readWideSheet } from './wide-sheet.js';

/** How to read tables from elsewhere. */
export interface TableOptions extends Naming {
  /** Each solver has a column and each instance a row, or the other way round. */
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
    (lacking.length > 1 ? ' If each solver or each instance has a column of its own, add --wide.' : ''),
} as const;

type Name = (typeof COLUMNS)['required' | 'optional'][number];
export type ResultsRow = SheetRow<Name>;

export interface ListedResult extends Entry {
  /** For its place, and the columns that say something of the whole table, or of an instance. */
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

/** A column "feasible" that holds other numbers than 0 and 1 counts something, and is no yes or no. */
function statesFeasible({ rows }: Sheet<Name>, { columns }: TableOptions): boolean {
  const isCount = (row: ResultsRow): boolean => readings(row.text('feasible')).some((value) => value > 1);
  return rows[0]?.has('feasible') === true && (columns?.feasible !== undefined || !rows.some(isCount));
}

function isInfeasible(row: ResultsRow): boolean {
  const text = row.text('feasible');
  if (/^(|(in)?feasible)$/i.test(text)) return /^in/i.test(text);
  const truth = row.truth('feasible');
  if (truth !== undefined) return !truth;
  throw new InputError(
    `The column for "feasible" must say yes or no beside a cost, not ${quote(text)}. Correct it, or use --skip-columns.`,
    row.place,
  );
}

function verdictReader(sheet: Sheet<Name>, options: TableOptions): (row: ResultsRow) => Verdict {
  const { across } = sheet;
  const [isFailure, hasFeasible] = [failureTest(options.failure), statesFeasible(sheet, options)];
  function adviceOn(row: ResultsRow): string {
    const skip = across ? ` If ${quote(row.text(across))} is no ${across}, add it to --skip-columns.` : '';
    const isMarked = /\d/.test(row.text('objective'));
    return `${isMarked ? 'Write the number alone' : 'Leave it empty for a failure, or name the word with --failure'}.${skip}`;
  }
  return (row) => {
    const text = row.text('objective');
    if (text === '' || isFailure(text, () => row.number('objective'))) {
      const isInvalid = row.text('solution') === 'invalid';
      return isInvalid ? { solution: 'invalid', reason: row.text('reason') } : { solution: 'missing' };
    }
    const objective = row.number('objective', adviceOn(row))!;
    const infeasibility = row.number('infeasibility') || Number(hasFeasible && isInfeasible(row));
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

function unreadIn(sheet: Sheet<Name>, options: TableOptions): readonly string[] {
  const [row] = sheet.rows;
  if (row?.has('infeasibility') || statesFeasible(sheet, options)) return [];
  return row?.has('feasible') ? ['feasible', ...sheet.unread] : sheet.unread;
}

export function readListedResults(sources: readonly Source[], options: TableOptions): Listing {
  refuseUnknownNames(options);
  const sheets = sources.map((source) =>
    options.wide ? (readWideSheet(source, options) as Sheet<Name>) : readSheet<Name>(source, COLUMNS, options),
  );
  refuseUnknownHeadings(options, sheets);
  const results = sheets.flatMap((sheet) => {
    const verdictOf = verdictReader(sheet, options);
    return sheet.rows.map((row) => listedResult(row, verdictOf));
  });
  return { results, unread: sheets.flatMap((sheet) => unreadIn(sheet, options)) };
}
