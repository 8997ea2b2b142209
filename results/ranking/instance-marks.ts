/** The marks of a scoreboard, by instance, from which the score on any choice of instances follows. */
import type { Scoreboard } from '../contest.js';
import type { Marks, RankingRule } from './rule.js';

/** The marks of one instance's test cases. Every inner array is in the solvers' order. */
export interface InstanceMarks {
  readonly instance: string;
  /** One row for each seed. */
  readonly cases: readonly Marks[];
  /** Of the rule's terms. */
  readonly sums: readonly number[];
  /** The cases in which each solver is ranked. */
  readonly counts: readonly number[];
  /** Of one case. */
  readonly weight: number;
}

/** All of that which a score needs. */
export type InstanceSums = Omit<InstanceMarks, 'cases'> & { readonly cases: { readonly length: number } };

/** The same numbers give the same sum, in whatever order they come. */
function orderlySum(terms: readonly number[]): number {
  // Ranks are multiples of a half, which add up exactly in any order.
  const isExact = terms.every((term) => Number.isInteger(2 * term) && Math.abs(term) < 2 ** 30);
  return (isExact ? terms : [...new Float64Array(terms).sort()]).reduce((sum, term) => sum + term, 0);
}

export function sumMarks(rule: RankingRule, instance: string, cases: readonly Marks[]): InstanceMarks {
  const own = cases[0]!.map((_, solver) => cases.map((marks) => marks[solver]!).filter((mark) => mark !== null));
  const sums = own.map((marks) => orderlySum(marks.map((mark) => rule.term(mark))));
  return { instance, cases, sums, counts: own.map(({ length }) => length), weight: rule.weight(instance) };
}

/** In the competition's order, without the instances that have no finished case. */
export function marksByInstance(rule: RankingRule, board: Pick<Scoreboard, 'instances' | 'cases'>): InstanceMarks[] {
  const cases = new Map(board.instances.map((instance): [string, Marks[]] => [instance, []]));
  rule.marks(board.cases).forEach((marks, at) => cases.get(board.cases[at]!.instance)!.push(marks));
  return [...cases].filter(([, rows]) => rows.length > 0).map(([instance, rows]) => sumMarks(rule, instance, rows));
}

/** A solver's score on some of the instances. A contributor's sum is scaled as it is over `whole`. */
export function scoreOn(
  rule: RankingRule,
  rows: readonly InstanceSums[],
  solver: number,
  whole: readonly InstanceSums[] = rows,
): number | null {
  const weighed = rule.addsUp ? whole : rows;
  return rule.total(
    orderlySum(rows.map(({ sums }) => sums[solver]!)),
    orderlySum(weighed.map(({ counts, weight }) => counts[solver]! * weight)),
    orderlySum(weighed.map(({ cases, weight }) => cases.length * weight)),
  );
}

/** Null where the solver is excluded from every case of the instance. */
export function scoreOnOne(rule: RankingRule, { sums, counts }: InstanceMarks, solver: number): number | null {
  return counts[solver]! > 0 ? rule.total(sums[solver]!, counts[solver]!, counts[solver]!) : null;
}
