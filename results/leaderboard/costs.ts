/** What each solver's solutions cost on each instance: the table that papers print. */
import type { Cost } from '../../support/cost.js';
import { groupBy } from '../../support/group-by.js';
import type { Contest, Entry } from '../contest.js';
import { resultOf } from '../ranking/cases.js';
import { directionOf, roundedCost, type CostOrder, type CostRules } from '../ranking/cost-order.js';
import { standingsOf } from '../ranking/standings.js';
import { sum } from '../statistics/mid-ranks.js';

export interface CostSummary {
  readonly instance: string;
  readonly solver: string;
  readonly runs: number;
  readonly valid: number;
  readonly feasible: number;
  readonly best: Cost | null;
  /** The means and the sample standard deviation are over the valid runs. A deviation needs two of them. */
  readonly meanInfeasibility: number | null;
  readonly meanObjective: number | null;
  readonly deviationObjective: number | null;
  readonly bestKnown: Cost | null;
  /** The solver's runs on this instance are left out of the ranking. */
  readonly excluded: boolean;
  /** `best` is the best on this instance among the runs that are not excluded, alone or in a tie. */
  readonly isBest: boolean;
  /** `best` is better than `bestKnown`. */
  readonly isRecord: boolean;
}

function mean(values: readonly number[]): number | null {
  return values.length > 0 ? sum(values) / values.length : null;
}

function deviation(values: readonly number[]): number | null {
  if (values.length < 2) return null;
  // Measured from the first value, equal decimals deviate by exactly 0.
  const offsets = values.map((value) => value - values[0]!);
  const centre = mean(offsets)!;
  return Math.sqrt(sum(offsets.map((offset) => (offset - centre) ** 2)) / (values.length - 1));
}

function validCosts(entries: readonly Entry[], rules: CostRules): Cost[] {
  return entries.flatMap(({ verdict }) => (verdict.solution === 'valid' ? roundedCost(verdict, rules) : []));
}

function bestOf(costs: readonly Cost[], order: CostOrder): Cost | null {
  const best = costs.toSorted(order)[0];
  return best ? { infeasibility: best.infeasibility, objective: best.objective } : null;
}

/**
 * A row for each instance that has results and each solver. Instances are in the competition's order, and solvers in
 * that of the standings, followed by the baselines. The disqualified are left out.
 */
export function costsOf(contest: Contest): CostSummary[] {
  const { rules } = contest;
  const order = directionOf(rules);
  const baselines = contest.unranked.filter(({ disqualified }) => !disqualified);
  const solvers = [...standingsOf(contest), ...baselines].map(({ solver }) => solver);
  const byInstance = groupBy(contest.entries, ({ instance }) => instance);
  return contest.instanceDetails.flatMap(({ id: instance, bestKnown: known }) => {
    if (!byInstance.has(instance)) return [];
    const bestKnown = known && roundedCost(known, rules);
    const bySolver = groupBy(byInstance.get(instance)!, ({ solver }) => solver);
    const shown = solvers.flatMap((solver) => bySolver.get(solver) ?? []);
    const counts = (entry: Entry): boolean => !entry.excluded && resultOf(entry, rules) !== 'failed';
    const leading = bestOf(validCosts(shown.filter(counts), rules), order);
    return solvers.map((solver) => {
      const entries = bySolver.get(solver) ?? [];
      const costs = validCosts(entries, rules);
      const objectives = costs.map(({ objective }) => objective);
      const best = bestOf(costs, order);
      return {
        instance,
        solver,
        runs: entries.length,
        valid: costs.length,
        feasible: costs.filter(({ infeasibility }) => infeasibility <= 0).length,
        best,
        meanInfeasibility: mean(costs.map(({ infeasibility }) => infeasibility)),
        meanObjective: mean(objectives),
        deviationObjective: deviation(objectives),
        bestKnown,
        excluded: entries.some(({ excluded }) => excluded),
        isBest:
          leading !== null && validCosts(entries.filter(counts), rules).some((cost) => order(cost, leading) === 0),
        isRecord: best !== null && bestKnown !== null && order(best, bestKnown) < 0,
      };
    });
  });
}
