/** `itc results` as CSV, with the columns from which `itc rank` gets the same standings. */
import type { DetachedContest } from '../contest.js';
import { caseKey, NO_SEED } from '../ranking/cases.js';
import { usesBestKnown } from '../ranking/formula.js';
import { countingTest, setFinder } from '../ranking/sets.js';
import { roundOf } from '../rounds/round-of.js';
import type { ResultRow } from '../rounds/round.js';
import { rankingText } from '../rules.js';
import { csvTable, type Cell, type Column } from '../table.js';

interface Result {
  readonly solver: string;
  readonly instance: string;
}

type Cells = Readonly<Record<string, Cell>>;

const RANKING_KEYS = ['leftOut', 'unranked', 'disqualified', 'rankingRule', 'infeasibleRule'];

export const UNRANKED_SET = 'set not ranked';

function leftOutTest(contest: DetachedContest): (row: ResultRow) => string | null {
  const ranked = new Set(contest.cases.map(caseKey));
  const round = roundOf(contest);
  const counts = countingTest(contest.rules);
  return (row) => {
    if (!counts(row.instance)) return round.whyLeftOut(row, true) ?? UNRANKED_SET;
    return round.whyLeftOut(row, ranked.has(caseKey({ instance: row.instance, seed: String(row.seed ?? NO_SEED) })));
  };
}

/** For each column of a rule that is in use beyond ITC2011's, its cell in a row about an instance. */
function furtherRules({ rules, instanceDetails }: DetachedContest): [key: string, cell: (instance: string) => Cell][] {
  const { ranking, maximize, decimals, sets } = rules;
  const setOf = setFinder(rules);
  const known = new Map(instanceDetails.map(({ id, bestKnown }) => [id, bestKnown?.infeasibility ? null : bestKnown]));
  const cells: Record<string, (instance: string) => Cell> = {
    ...(maximize && { maximize: () => true }),
    ...(decimals !== undefined && { decimals: () => decimals }),
    ...(usesBestKnown(ranking) && { bestKnownObjective: (id: string) => known.get(id)?.objective ?? null }),
    ...(sets && {
      set: (id: string) => setOf(id)?.name ?? null,
      setPoints: (id: string) => setOf(id)?.points?.join(' ') ?? null,
      setRanked: (id: string) => setOf(id)?.ranked ?? null,
    }),
  };
  return Object.entries(cells);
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
  const further = furtherRules(contest);
  const standing = ({ solver, instance }: Result): Cells => ({
    unranked: unranked.get(solver)?.reason ?? null,
    disqualified: unranked.get(solver)?.disqualified ?? false,
    rankingRule: rankingText(contest.rules.ranking),
    infeasibleRule: contest.rules.infeasible,
    ...Object.fromEntries(further.map(([key, cell]) => [key, cell(instance)])),
  });
  const stored = rows.map((row): Cells => ({
    ...Object.fromEntries(columns.map(({ key, value }) => [key, value(row)])),
    ...standing(row),
    leftOut: leftOut(row),
    wonPrize: wonPrize(contest, row),
  }));
  const absent = absentResults(contest, rows)
    .filter(picks)
    .map((result) => ({ ...result, ...standing(result) }));
  const keys = [
    ...columns.map(({ key }) => key),
    ...RANKING_KEYS,
    ...further.map(([key]) => key),
    ...(contest.awards ? ['wonPrize'] : []),
  ];
  return csvTable<Cells>(
    keys.map((key) => ({ key, value: (cells) => cells[key] ?? null })),
    [...stored, ...absent],
  );
}
