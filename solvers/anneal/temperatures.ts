/** Temperatures, from the weights of an instance's soft constraints and from how its timetable melts. */
import type { Instance } from '../../xhstt/model.js';
import type { Gauges } from '../engine/costs/gauges.js';
import type { Workbench } from '../search/workbench.js';
import type { Annealer } from './annealer.js';

export interface Temperatures {
  readonly hot: number;
  readonly cold: number;
}

/** A violation comes and goes freely at this share of its cost. */
const LOOSE = 0.3;
/** The share of the objective that the violations counted as dear make up. */
const DEAR_SHARE = 0.15;
/** The entropy for each piece, above that of a frozen timetable, between which cooling decides the outcome. */
const MELTED = 0.16;
const FROZEN = 0.01;
const NARROWEST_RATIO = 5;
const LEAST_RATIO = 12;
const WIDEST_RATIO = 10;
const HEATING_RATIO = 1.3;

/** From where even the heaviest soft constraint gives way, to where even the lightest holds. */
export function fullRange({ constraints }: Instance): Temperatures {
  const weights = constraints.filter((rule) => !rule.required && rule.weight > 0).map((rule) => rule.weight);
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 1);
  const lightest = weights.reduce((a, b) => Math.min(a, b), heaviest);
  return { hot: Math.max(LOOSE * heaviest, 2 * lightest), cold: 0.08 * lightest };
}

/** The temperature that loosens the dearest violations of the present timetable. */
export function looseningTemperature(gauges: Gauges): number {
  const { strained, objective } = gauges;
  const costs = Array.from(strained.items.subarray(0, strained.size), (at) => gauges.amount(at) * gauges.price(at));
  let sum = 0;
  return LOOSE * (costs.sort((a, b) => b - a).find((cost) => (sum += cost) >= DEAR_SHARE * objective) ?? 0);
}

/**
 * Heats a cooled timetable in steps, adding up its entropy: each rise in the objective divided by the temperature.
 * Schools whose weights differ a hundredfold melt and freeze at much the same entropy for each piece.
 */
export function* meltingRange(
  bench: Workbench,
  annealer: Annealer,
  full: Temperatures,
  stepDuration: number,
): Generator<void, Temperatures, void> {
  const pieces = bench.timetable.movable.size;
  let [hot, cold, entropy] = [full.cold, full.cold, 0];
  let objective = bench.timetable.gauges.objective;
  while ((entropy < MELTED * pieces || hot < LEAST_RATIO * full.cold) && hot < 2 * full.hot) {
    hot *= HEATING_RATIO;
    const mean = yield* annealer.hold(hot, stepDuration);
    entropy = Math.max(0, entropy + ((mean - objective) * Math.sqrt(HEATING_RATIO)) / hot);
    objective = mean;
    if (entropy < FROZEN * pieces) cold = hot;
  }
  return { hot, cold: Math.max(hot / WIDEST_RATIO, Math.min(cold, hot / NARROWEST_RATIO)) };
}
