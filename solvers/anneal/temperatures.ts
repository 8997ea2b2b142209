/** Temperatures, from the weights of an instance's soft constraints and from what a quick search left violated. */
import type { Instance } from '../../xhstt/model.js';
import type { Gauges } from '../engine/costs/gauges.js';
import type { Timetable } from '../engine/timetable.js';

export interface Temperatures {
  readonly hot: number;
  readonly cold: number;
}

/** A violation comes and goes freely at this share of its cost, and hardly ever arises at that one. */
const LOOSE = 0.3;
const TIGHT = 0.08;
/** The share of the objective that the violations counted as dear make up. */
const DEAR_SHARE = 0.15;
/** A timetable freezes at this share of its cost for each piece, and melts at so many times that. */
const FROZEN = 0.7;
const MELTING_RATIO = 6;
/** The least that those two temperatures can be, in units of the lightest weight. */
const LEAST_COLD = 0.12;
const LEAST_HOT = 1;
/** The cost for each piece below which a timetable is nearly perfect, likewise. */
const NEARLY_PERFECT = 0.16;

/** From where even the heaviest soft constraint gives way, to where even the lightest holds. */
export function fullRange({ constraints }: Instance): Temperatures {
  const weights = constraints.filter((rule) => !rule.required && rule.weight > 0).map((rule) => rule.weight);
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 1);
  const lightest = weights.reduce((a, b) => Math.min(a, b), heaviest);
  return { hot: Math.max(LOOSE * heaviest, 2 * lightest), cold: TIGHT * lightest };
}

/** The temperature that loosens the dearest violations of the present timetable. */
export function looseningTemperature(gauges: Gauges): number {
  const { strained, objective } = gauges;
  const costs = Array.from(strained.items.subarray(0, strained.size), (at) => gauges.amount(at) * gauges.price(at));
  let sum = 0;
  return LOOSE * (costs.sort((a, b) => b - a).find((cost) => (sum += cost) >= DEAR_SHARE * objective) ?? 0);
}

function costPerPiece({ gauges, movable }: Timetable): number {
  return gauges.objective / Math.max(1, movable.size);
}

export function isNearlyPerfect(timetable: Timetable, full: Temperatures): boolean {
  return costPerPiece(timetable) < NEARLY_PERFECT * (full.cold / TIGHT);
}

/** The range in which slow cooling decides the outcome, given a timetable that was cooled quickly. */
export function decisiveRange(timetable: Timetable, full: Temperatures): Temperatures {
  const lightest = full.cold / TIGHT;
  const cold = Math.max(LEAST_COLD * lightest, Math.min(FROZEN * costPerPiece(timetable), full.hot / 2));
  return { hot: Math.max(MELTING_RATIO * cold, LEAST_HOT * lightest), cold };
}
