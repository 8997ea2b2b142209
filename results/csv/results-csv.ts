/** `itc results` as CSV, with the columns from which `itc rank` gets the same standings. */
import type { Contest } from '../contest.js';
import { caseKey, NO_SEED } from '../ranking/cases.js';
import { csvTable, type Cell, type Column } from '../table.js';

export const UNFINISHED = 'unfinished';

interface Result {
  readonly solver: string;
  readonly instance: string;
}

interface Row extends Result {
  readonly seed: number | null;
  readonly infeasibility: number | null;
  readonly objective: number | null;
  readonly late: boolean | null;
  readonly receivedAt?: string;
  readonly withdrawnAt?: string | null;
}

type Cells = Readonly<Record<string, Cell>>;

const RANKING_KEYS = ['leftOut', 'unranked', 'disqualified', 'rankingRule', 'infeasibleRule'];

function leftOutTest({ round, cases }: Contest): (row: Row) => string | null {
  const ranked = new Set(cases.map(caseKey));
  return ({ instance, seed, late, withdrawnAt }) => {
    if (withdrawnAt) return 'withdrawn';
    if (round !== 2 && late) return 'after the deadline';
    if (ranked.has(caseKey({ instance, seed: String(seed ?? NO_SEED) }))) return null;
    return round === 2 ? UNFINISHED : 'no test case';
  };
}

function wonPrize({ awards }: Contest, row: Row): boolean {
  const winner = awards?.find(({ instance }) => instance === row.instance)?.winner;
  if (!winner || winner.solver !== row.solver || winner.receivedAt !== row.receivedAt) return false;
  return winner.cost.infeasibility === row.infeasibility && winner.cost.objective === row.objective;
}

/** A missing row reads as a failure. That would be wrong for a contributor, and would hide a team without any row. */
function absentResults({ entries }: Contest, rows: readonly Row[]): (Result & Cells)[] {
  const present = new Set(rows.map(({ solver }) => solver));
  return entries
    .filter(({ run, verdict }) => !run && verdict.solution === 'missing')
    .filter(({ solver, excluded }) => excluded || !present.has(solver))
    .map(({ solver, instance, excluded }) => ({ solver, instance, excluded, solution: 'missing' }));
}

/** `picks` is the selection that `rows` went through. */
export function resultsCsv<Shown extends Row>(
  contest: Contest,
  columns: readonly Column<Shown>[],
  rows: readonly Shown[],
  picks: (result: Result) => boolean = () => true,
): string {
  const leftOut = leftOutTest(contest);
  const unranked = new Map(contest.unranked.map((one) => [one.solver, one]));
  const standing = (solver: string): Cells => ({
    unranked: unranked.get(solver)?.reason ?? null,
    disqualified: unranked.get(solver)?.disqualified ?? false,
    rankingRule: contest.rules.ranking,
    infeasibleRule: contest.rules.infeasible,
  });
  const stored = rows.map((row): Cells => ({
    ...Object.fromEntries(columns.map(({ key, value }) => [key, value(row)])),
    ...standing(row.solver),
    leftOut: leftOut(row),
    wonPrize: wonPrize(contest, row),
  }));
  const absent = absentResults(contest, rows)
    .filter(picks)
    .map((result) => ({ ...result, ...standing(result.solver) }));
  const keys = [...columns.map(({ key }) => key), ...RANKING_KEYS, ...(contest.awards ? ['wonPrize'] : [])];
  return csvTable<Cells>(
    keys.map((key) => ({ key, value: (cells) => cells[key] ?? null })),
    [...stored, ...absent],
  );
}
