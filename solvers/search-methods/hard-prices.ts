import { NONE } from '../../xhstt/model.js';
import { range } from '../engine/formulation/search-problem.js';
import type { Gauges } from '../engine/pricing/gauges.js';

/** A floor grows as this power of the weight. */
const WEIGHT_EXPONENT = 0.35;
const FIRST_PRICE = 4;
const RISE = 0.02;
/** In units of the floor, so that a heavy constraint is never given up for a light one that cannot be met. */
const HIGHEST_PRICE = 1000;

/**
 * Adaptive prices for the hard constraints, in units of the temperature. A point that stays violated grows dearer
 * until the search mends it, even by violating others; prices then sink back towards a floor.
 */
export class HardPrices {
  private temperature = 1;
  private readonly hard: Int32Array;
  /** By gauge: its price, and its floor relative to the others. Heavier constraints have a higher one. */
  private readonly prices: Float64Array;
  private readonly floors: Float64Array;

  constructor(private readonly gauges: Gauges) {
    const { specs } = gauges;
    this.hard = Int32Array.from(range(specs.length).filter((at) => specs[at]!.required && specs[at]!.parent === NONE));
    const lightest = this.hard.reduce((least, gauge) => Math.min(least, specs[gauge]!.weight), 1e9);
    this.floors = Float64Array.from(specs, ({ weight }) => (weight / lightest) ** WEIGHT_EXPONENT);
    this.prices = this.floors.map((floor) => FIRST_PRICE * floor);
  }

  /** `urgent` rises compound, which mends violations sooner and does the objective more harm. Others slacken. */
  raiseViolated(urgent: boolean): void {
    const { gauges, prices, floors } = this;
    const { items, size } = gauges.broken;
    for (let at = 0; at < size; at++) {
      const gauge = items[at]!;
      const price = prices[gauge]!;
      const rise = RISE * (urgent ? price : Math.sqrt(price * FIRST_PRICE * floors[gauge]!));
      prices[gauge] = Math.min(HIGHEST_PRICE * floors[gauge]!, price + rise);
      gauges.setPrice(gauge, prices[gauge] * this.temperature);
    }
  }

  /** Moves every price `share` of the way to its floor, the lowest of which is `level`, and charges it. */
  relax(level: number, share: number, temperature: number): void {
    const { gauges, hard, floors, prices } = this;
    this.temperature = temperature;
    for (let at = 0; at < hard.length; at++) {
      const gauge = hard[at]!;
      prices[gauge]! += (level * floors[gauge]! - prices[gauge]!) * share;
      gauges.setPrice(gauge, prices[gauge]! * temperature);
    }
  }

  /** Raises every price that is below it to the floor for `level`, from the next `relax` on. */
  lift(level: number): void {
    const { prices, floors } = this;
    for (const gauge of this.hard) prices[gauge] = Math.max(prices[gauge]!, level * floors[gauge]!);
  }
}
