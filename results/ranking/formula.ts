/** A score for each result by a formula of its cost, as in ITC2002, MaxSAT, PACE and SAT. */
import type { Cost } from '../../support/cost.js';
import { InputError, quote } from '../../support/errors.js';
import type { FormulaRanking, Ranking } from '../rules.js';
import { nameEntry } from './cases.js';
import { roundedCost, type CostRules } from './cost-order.js';
import { parseFormula, type Values } from './expression.js';
import { isFeasible, mean, PLAIN_TERMS, scaledSum, type Marks, type RankingRule, type TestCase } from './rule.js';

/** Beyond it a sum of marks might not be finite. */
export const LARGEST_MARK = 1e300;

/** The formula has no usable value for some result. */
export class NoScore extends InputError {}

/** For standings that might have been. The formula need not hold for those, as long as it does for the real ones. */
export function whereScored<Result>(rank: () => Result): Result | undefined {
  try {
    return rank();
  } catch (error) {
    if (error instanceof NoScore) return undefined;
    throw error;
  }
}

export function usesBestKnown(ranking: Ranking): boolean {
  return typeof ranking === 'object' && ranking.rule === 'formula' && parseFormula(ranking.formula).uses.has('best');
}

const TOTALS: Readonly<Record<FormulaRanking['total'], Pick<RankingRule, 'term' | 'total'>>> = {
  mean: { term: PLAIN_TERMS.term, total: mean },
  sum: { term: PLAIN_TERMS.term, total: scaledSum },
  'geometric-mean': { term: Math.log, total: (sum, open) => (open > 0 ? Math.exp(sum / open) : null) },
};

interface Field {
  readonly solvers: readonly string[];
  readonly bestKnown: ReadonlyMap<string, Cost | null>;
  readonly rules: CostRules;
}

function refusal(ranking: FormulaRanking, mark: number, result: string, { cost, best, worst }: Values): NoScore {
  const advice =
    Math.abs(mark) <= LARGEST_MARK
      ? 'A geometric mean takes nothing below 0: change the formula or "total".'
      : 'Guard its divisions and logarithms, as in "worst == best ? 0 : (cost - best) / (worst - best)".';
  return new NoScore(
    `The formula ${quote(ranking.formula)} gives ${Number.isNaN(mark) ? 'no number' : mark} for ${result}, where cost is ${cost}, best ${best} and worst ${worst}. ${advice} Changing it repeats no run.`,
  );
}

export function formulaRule(ranking: FormulaRanking, { solvers, bestKnown, rules }: Field): RankingRule {
  const { formula, failure, total, better } = ranking;
  const { evaluate } = parseFormula(formula);
  const [bestOf, worstOf] = rules.maximize ? [Math.max, Math.min] : [Math.min, Math.max];
  const least = total === 'geometric-mean' ? 0 : -LARGEST_MARK;

  function marksIn({ instance, seed, results }: TestCase): Marks {
    const costs = results.filter(isFeasible).map(({ objective }) => objective);
    const known = bestKnown.get(instance);
    const record = known && isFeasible(known) ? [roundedCost(known, rules).objective] : [];
    const best = [...costs, ...record].reduce((a, b) => bestOf(a, b), costs[0] ?? 0);
    const worst = costs.reduce((a, b) => worstOf(a, b), costs[0] ?? 0);
    return results.map((result, at) => {
      if (!isFeasible(result)) return result === 'excluded' ? null : failure;
      const values = { cost: result.objective, best, worst };
      const mark = evaluate(values) + 0;
      if (mark >= least && mark <= LARGEST_MARK) return mark;
      throw refusal(ranking, mark, nameEntry({ solver: solvers[at]!, instance, seed }), values);
    });
  }

  const winner = `${better === 'higher' ? 'highest' : 'lowest'} ${total.replace('-', ' ')}`;
  return {
    ...{ measure: 'scores', scoreName: 'score', better, decimals: 3, addsUp: total === 'sum' },
    statement: `In each test case a feasible solution scores ${formula.trim().replace(/\s+/g, ' ')}, and any other result ${failure}. The ${winner} wins.`,
    marks: (cases) => cases.map(marksIn),
    ...PLAIN_TERMS,
    ...TOTALS[total],
  };
}
