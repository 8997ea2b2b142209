import { NONE } from '../../xhstt/model.js';
import type { Gauges } from '../engine/costs/gauges.js';
import { range } from '../engine/problem/problem.js';

/** A floor grows as this power of the weight. */
const WEIGHT_EXPONENT = 0.4;
const RISE = 1.02;
const HIGHEST_PRICE = 3000;

/**
 * Adaptive prices for the hard constraints. A point that stays violated grows dearer until the search mends it, even
 * by violating others; prices then sink back towards a floor.
 */
export class Prices {
  private readonly hard: Int32Array;
  /** By entry of `hard`, its floor relative to the others: heavier constraints have a higher one. */
  private readonly floors: Float64Array;

  constructor(private readonly gauges: Gauges) {
    const { specs } = gauges;
    this.hard = Int32Array.from(range(specs.length).filter((at) => specs[at]!.required && specs[at]!.parent === NONE));
    const lightest = this.hard.reduce((least, gauge) => Math.min(least, specs[gauge]!.weight), 1e9);
    this.floors = Float64Array.from(this.hard, (gauge) => (specs[gauge]!.weight / lightest) ** WEIGHT_EXPONENT);
  }

  raiseViolated(): void {
    const { gauges } = this;
    const { items, size } = gauges.broken;
    for (let at = 0; at < size; at++)
      gauges.setPrice(items[at]!, Math.min(HIGHEST_PRICE, gauges.price(items[at]!) * RISE));
  }

  /** Moves every price `share` of the way to its floor, the lowest of which is `level`. */
  relax(level: number, share: number): void {
    const { gauges, hard, floors } = this;
    for (let at = 0; at < hard.length; at++) {
      const price = gauges.price(hard[at]!);
      gauges.setPrice(hard[at]!, price + (level * floors[at]! - price) * share);
    }
    gauges.updates += hard.length >> 3;
  }

  /** Raises every price that is below it to the floor for `level`. */
  lift(level: number): void {
    const { gauges, floors } = this;
    this.hard.forEach((gauge, at) => gauges.setPrice(gauge, Math.max(gauges.price(gauge), level * floors[at]!)));
  }

  /** Gives a function that puts the present prices back. */
  save(): () => void {
    const { gauges, hard } = this;
    const saved = Float64Array.from(hard, (gauge) => gauges.price(gauge));
    return () => hard.forEach((gauge, at) => gauges.setPrice(gauge, saved[at]!));
  }

  /** Prices that follow the true weights, `rate` for each point of infeasibility. */
  followWeights(rate: number): void {
    for (const gauge of this.hard) this.gauges.setPrice(gauge, rate * this.gauges.specs[gauge]!.weight);
  }
}
