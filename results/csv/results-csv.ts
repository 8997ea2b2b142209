/** `itc results` as CSV, with the columns from which `itc rank` gets the same standings. */
import type { DetachedContest } from '../contest.js';
import { caseKey, NO_SEED } from '../ranking/cases.js';
import { roundOf } from '../rounds/round-of.js';
import type { ResultRow } from '../rounds/round.js';
import { csvTable, type Cell, type Column } from '../table.js';

interface Result {
  readonly solver: string;
  readonly instance: string;
}

type Cells = Readonly<Record<string, Cell>>;

const RANKING_KEYS = ['leftOut', 'unranked', 'disqualified', 'rankingRule', 'infeasibleRule'];

function leftOutTest(contest: DetachedContest): (row: ResultRow) => string | null {
  const ranked = new Set(contest.cases.map(caseKey));
  const round = roundOf(contest);
  return (row) =>
    round.whyLeftOut(row, ranked.has(caseKey({ instance: row.instance, seed: String(row.seed ?? NO_SEED) })));
}

function wonPrize({ awards }: DetachedContest, row: ResultRow): boolean {
  const winner = awards?.find(({ instance }) => instance === row.instance)?.winner;
  if (!winner || winner.solver !== row.solver || !('receivedAt' in row) || winner.receivedAt !== row.receivedAt)
    return false;
  return winner.cost.infeasibility === row.infeasibility && winner.cost.objective === row.objective;
}

/** A missing row reads as a failure. That would be wrong for a contributor, and would hide a team without any row. */
function absentResults({ entries }: DetachedContest, rows: readonly ResultRow[]): (Result & Cells)[] {
  const present = new Set(rows.map(({ solver }) => solver));
  return entries
    .filter(({ run, verdict }) => !run && verdict.solution === 'missing')
    .filter(({ solver, excluded }) => excluded || !present.has(solver))
    .map(({ solver, instance, excluded }) => ({ solver, instance, excluded, solution: 'missing' }));
}

/** `picks` is the selection that `rows` went through. */
export function resultsCsv<Shown extends ResultRow>(
  contest: DetachedContest,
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
