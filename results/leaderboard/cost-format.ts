/** How the numbers of one table of costs are written. */
import type { Cost } from '../../support/cost.js';
import type { CostSummary } from './costs.js';

const MOST_DECIMALS = 6;

/** Without the noise that adding decimals leaves, as in 0.30000000000000004. */
function tidy(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(14)));
}

/** One decimal more than the best cost has. A value too small for that keeps two digits, so that it is not taken for 0. */
function rounded(value: number, best: number): string {
  const text = value.toFixed(Math.min(MOST_DECIMALS, (tidy(best).split('.')[1]?.length ?? 0) + 1));
  return Number(text) === 0 && value !== 0 ? value.toPrecision(2) : text;
}

export class CostFormat {
  /** Where every cost is feasible, as in many problems, the objective alone is shown. */
  readonly showsInfeasibility: boolean;

  constructor(costs: readonly CostSummary[]) {
    this.showsInfeasibility = costs.some(
      ({ valid, feasible, bestKnown }) => feasible < valid || (bestKnown?.infeasibility ?? 0) > 0,
    );
  }

  cost(cost: Cost | null): string {
    return cost ? this.pair(tidy(cost.infeasibility), tidy(cost.objective)) : '-';
  }

  mean({ best, meanInfeasibility, meanObjective }: CostSummary): string {
    if (!best) return '-';
    const infeasibility = meanInfeasibility === 0 ? '0' : rounded(meanInfeasibility!, best.infeasibility);
    return this.pair(infeasibility, rounded(meanObjective!, best.objective));
  }

  deviation({ best, deviationObjective }: CostSummary): string {
    return best && deviationObjective !== null ? rounded(deviationObjective, best.objective) : '-';
  }

  private pair(infeasibility: string, objective: string): string {
    return this.showsInfeasibility ? `${infeasibility}/${objective}` : objective;
  }
}
