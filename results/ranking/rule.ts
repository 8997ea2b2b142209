/** All that differs between the ways of ranking. Each result earns a mark, and a solver's marks make its score. */
import type { Cost } from '../../support/cost.js';

/** A competitor's result in one test case. `failed` covers absent, invalid and duplicate solutions. */
export type CaseResult = Cost | 'failed' | 'excluded';

export interface TestCase {
  readonly instance: string;
  readonly seed: string;
  /** One for each competitor, in the competitors' order. */
  readonly results: readonly CaseResult[];
}

/** Those of one test case, in the competitors' order: ranks, points or a formula's values. Null where excluded. */
export type Marks = readonly (number | null)[];

export interface RankingRule {
  /** `ranks`: the score is the average rank. `prizes`: nothing varies by chance, so there are no statistics. */
  readonly measure: 'ranks' | 'scores' | 'prizes';
  /** What the score is called, in lower case. */
  readonly scoreName: string;
  readonly better: 'lower' | 'higher';
  /** The fewest decimals with which a score is shown. */
  readonly decimals: number;
  /** The rule, in sentences. */
  readonly statement: string;
  /** Whether a score is the sum of those on its parts. Otherwise it lies among them. */
  readonly addsUp: boolean;

  /** For every case, in the order given. */
  marks(cases: readonly TestCase[]): Marks[];
  /** What is added up for a mark. */
  term(mark: number): number;
  /** What one case of the instance has on offer. */
  weight(instance: string): number;
  /**
   * The score, from the sum of a solver's terms. `offered` is the weight of all the cases, and `open` that of those from
   * which the solver is not excluded. Null where there is nothing to go by.
   */
  total(sum: number, open: number, offered: number): number | null;
}

/** What most rules have in common. */
export const PLAIN_TERMS: Pick<RankingRule, 'term' | 'weight'> = { term: (mark) => mark, weight: () => 1 };

export const mean: RankingRule['total'] = (sum, open) => (open > 0 ? sum / open : null);

/** A contributor's sum is raised as if it had done as well on its own instances. */
export const scaledSum: RankingRule['total'] = (sum, open, offered) => {
  if (open === 0) return null;
  return open === offered ? sum : (sum * offered) / open;
};

export const isFeasible = (result: CaseResult): result is Cost =>
  typeof result === 'object' && result.infeasibility <= 0;

/** Sums of fractions that should be equal can differ in their last digits. Whole numbers are exact. */
const TOLERANCE = 1e-13;

/** Negative when `a` is the better score. Null is the worst. */
export function compareScores({ better }: Pick<RankingRule, 'better'>, a: number | null, b: number | null): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const isExact = Number.isInteger(a) && Number.isInteger(b);
  if (!isExact && Math.abs(a - b) <= TOLERANCE * Math.abs(a)) return 0;
  return better === 'lower' ? a - b : b - a;
}

/** The positions of those who share the best score. None where nobody has one. */
export function leadersAmong(rule: Pick<RankingRule, 'better'>, scores: readonly (number | null)[]): number[] {
  const best = scores.reduce((a, b) => (compareScores(rule, b, a) < 0 ? b : a), null);
  return best === null ? [] : [...scores.keys()].filter((at) => compareScores(rule, best, scores[at]!) === 0);
}
