/** How the numbers of one table of costs are written. */
import type { Cost } from '../../support/cost.js';
import { groupBy } from '../../support/group-by.js';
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

/** The values that differ from another on their instance by no more than what `tidy` leaves out. */
function lookalikes(costs: readonly CostSummary[]): Set<number> {
  const values = costs.flatMap(({ instance, best, bestKnown }) =>
    [best, bestKnown]
      .flatMap((cost) => (cost ? [cost.infeasibility, cost.objective] : []))
      .map((value) => ({ instance, value })),
  );
  const alike = [...groupBy(values, ({ instance, value }) => `${tidy(value)} ${instance}`).values()];
  const distinct = alike.map((same) => [...new Set(same.map(({ value }) => value))]);
  return new Set(distinct.filter(({ length }) => length > 1).flat());
}

export class CostFormat {
  /** Where every cost is feasible, as in many problems, the objective alone is shown. */
  readonly showsInfeasibility: boolean;
  private readonly inFull: ReadonlySet<number>;

  constructor(costs: readonly CostSummary[]) {
    this.inFull = lookalikes(costs);
    this.showsInfeasibility = costs.some(
      ({ valid, feasible, bestKnown }) => feasible < valid || (bestKnown?.infeasibility ?? 0) > 0,
    );
  }

  cost(cost: Cost | null): string {
    const show = (value: number): string => (this.inFull.has(value) ? String(value) : tidy(value));
    return cost ? this.pair(show(cost.infeasibility), show(cost.objective)) : '-';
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
