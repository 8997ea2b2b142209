/** The rows of a table of results: one gathered elsewhere, or one that `itc results --format csv` wrote. */
import type { Place } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import type { Entry, RoundNumber, Unranked } from '../contest.js';
import { NO_SEED } from '../ranking/cases.js';
import type { Verdict } from '../record.js';
import { roundOf } from '../rounds/round-of.js';
import type { Round } from '../rounds/round.js';
import type { Rules } from '../rules.js';
import type { SheetRow } from './sheet-row.js';
import { readSheet } from './sheet.js';

const OUR_OWN = [
  'solution',
  'reason',
  'budgetSeconds',
  'outcome',
  'receivedAt',
  'withdrawnAt',
  'wonPrize',
  'leftOut',
  'unranked',
  'disqualified',
  'rankingRule',
  'infeasibleRule',
] as const;

const COLUMNS = {
  required: ['solver', 'instance', 'objective'],
  optional: ['seed', 'infeasibility', 'excluded', ...OUR_OWN],
  numeric: ['infeasibility', 'objective'],
} as const;

type Row = SheetRow<(typeof COLUMNS)['required' | 'optional'][number]>;

export interface ListedResult extends Entry {
  readonly place: Place;
  /** The round whose `itc results` wrote the row. Undefined for a table from elsewhere. */
  readonly round: Round | undefined;
  /** Why the row does not count. Empty if it does. */
  readonly leftOut: string;
  readonly unranked: Unranked | undefined;
  readonly ranking: Rules['ranking'] | undefined;
  readonly infeasible: Rules['infeasible'] | undefined;
  /** When it was received, if it won a prize in Round 1. */
  readonly wonAt: string | undefined;
}

function verdictOf(row: Row): Verdict {
  const objective = row.number('objective', 'Leave it empty for a failure.');
  if (objective !== undefined) return { solution: 'valid', infeasibility: row.number('infeasibility') ?? 0, objective };
  return row.text('solution') === 'invalid'
    ? { solution: 'invalid', reason: row.text('reason') }
    : { solution: 'missing' };
}

function roundNumberOf(row: Row): RoundNumber | undefined {
  if (row.has('receivedAt') && row.has('withdrawnAt')) return row.has('wonPrize') ? 1 : 3;
  return row.has('outcome') && row.has('budgetSeconds') ? 2 : undefined;
}

function listedResult(row: Row): ListedResult {
  const solver = row.name('solver');
  const number = roundNumberOf(row);
  const round = number && roundOf({ round: number });
  const reason = round && row.text('unranked');
  return {
    solver,
    instance: row.name('instance'),
    // A spreadsheet may write the seed 7 as 07 or 7.0.
    seed: row.text('seed').replace(/^0*(\d+)([.,]0{1,2})?$/, '$1') || NO_SEED,
    excluded: row.flag('excluded'),
    verdict: verdictOf(row),
    place: row.place,
    round,
    leftOut: row.text('leftOut') || (row.text('withdrawnAt') && 'withdrawn'),
    unranked: reason ? { solver, reason, disqualified: row.flag('disqualified') } : undefined,
    ranking: row.choice('rankingRule', ['by-case', 'pooled']),
    infeasible: row.choice('infeasibleRule', ['rank', 'fail']),
    wonAt: row.flag('wonPrize') ? row.text('receivedAt') : undefined,
  };
}

export function readListedResults(source: Source): ListedResult[] {
  return readSheet(source, COLUMNS).map(listedResult);
}
