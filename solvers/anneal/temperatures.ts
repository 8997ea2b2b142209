/** Temperatures, from the weights of an instance's soft constraints and from what a first search left violated. */
import type { Instance } from '../../xhstt/model.js';
import type { Gauges } from '../engine/costs/gauges.js';

export interface Temperatures {
  readonly hot: number;
  readonly cold: number;
}

/** The share of the objective that the violations counted as dear make up. */
const DEAR_SHARE = 0.15;
const HOT_PER_COST = 0.3;
const LEAST_RATIO = 13;
const COLD_RATIO = 1.5;
const WIDEST_RATIO = 30;

/** From where even the heaviest soft constraint gives way, to where even the lightest holds. */
export function fullRange({ constraints }: Instance): Temperatures {
  const weights = constraints.filter((rule) => !rule.required && rule.weight > 0).map((rule) => rule.weight);
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 1);
  const lightest = weights.reduce((a, b) => Math.min(a, b), heaviest);
  return { hot: Math.max(0.3 * heaviest, 1.5 * lightest), cold: 0.1 * lightest };
}

/**
 * The range worth a slow cooling, given a timetable that was cooled quickly. Constraints that even that one meets
 * need no time, so it starts where the dearest of its violations come and go.
 */
export function usefulRange(gauges: Gauges, full: Temperatures): Temperatures {
  const { strained, specs, objective } = gauges;
  const costs = strained.items.slice(0, strained.size);
  const sorted = Array.from(costs, (gauge) => gauges.amount(gauge) * specs[gauge]!.weight).sort((a, b) => b - a);
  let sum = 0;
  const dear = sorted.find((cost) => (sum += cost) >= DEAR_SHARE * objective) ?? 0;
  const hot = Math.max(HOT_PER_COST * dear, LEAST_RATIO * full.cold);
  return { hot, cold: Math.max(COLD_RATIO * full.cold, hot / WIDEST_RATIO) };
}
