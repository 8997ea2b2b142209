/** What a solution costs, in any problem: less infeasibility is better, and then less objective. */
export interface Cost {
  readonly infeasibility: number;
  readonly objective: number;
}

/** Negative when `a` is the better cost. */
export function compareCosts(a: Cost, b: Cost): number {
  return a.infeasibility - b.infeasibility || a.objective - b.objective;
}

export function formatCost(cost: Cost): string {
  return `${cost.infeasibility}/${cost.objective}`;
}
