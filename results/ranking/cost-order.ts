/** Which of two costs is the better, under a competition's rules. */
import { compareCosts, type Cost } from '../../support/cost.js';
import type { Rules } from '../rules.js';

export type CostRules = Pick<Rules, 'maximize' | 'decimals'>;

/** Negative when `a` is the better cost. */
export type CostOrder = (a: Cost, b: Cost) => number;

/** A half is rounded away from zero, also where binary fractions put it just below, as they do with 1.005. */
function round(value: number, decimals: number): number {
  const scaled = Number((Math.abs(value) * 10 ** decimals).toPrecision(15));
  return scaled >= 1e15 ? value : (Math.sign(value) * Math.round(scaled)) / 10 ** decimals + 0;
}

/** Rounding never makes a solution feasible. */
export function roundedCost(cost: Cost, { decimals }: CostRules): Cost {
  if (decimals === undefined) return cost;
  const { infeasibility, objective } = cost;
  return { infeasibility: round(infeasibility, decimals) || infeasibility, objective: round(objective, decimals) };
}

const compareProfits: CostOrder = (a, b) => a.infeasibility - b.infeasibility || b.objective - a.objective;

/** For costs that are rounded already, as those of test cases are. */
export function directionOf({ maximize }: CostRules): CostOrder {
  return maximize ? compareProfits : compareCosts;
}

export function costOrder(rules: CostRules): CostOrder {
  const compare = directionOf(rules);
  return rules.decimals === undefined ? compare : (a, b) => compare(roundedCost(a, rules), roundedCost(b, rules));
}
