import { range } from '../engine/formulation/search-problem.js';
import type { Gauges } from '../engine/pricing/gauges.js';
import { drawDearViolation } from '../moves/dear-violation.js';
import type { Random } from '../random-numbers.js';

/** How soft violations are held against the search. */
export interface Memory {
  /** Whether a `press` raises the price of every violation, or of one that is heavy. */
  readonly presses: 'all' | 'one heavy';
  /** By how much, in units of the gauge's weight. */
  readonly rise: number;
  /** The share of the rises that a `fade` takes back. */
  readonly fading: number;
}

/** Where many light violations are there to stay, pressing them all would only distort the weights. */
export const FROZEN_IN: Memory = { presses: 'one heavy', rise: 0.003, fading: 0.003 };

/** A violation is heavy if it costs so many times the temperature, and is the dearest of so many drawn. */
const HEAVY = 12;
const CONTENDERS = 6;
/** In units of the weight: the most that a heavy one is priced at, and a rise that is small enough to forget. */
const HIGHEST_PRICE = 4;
const NEGLIGIBLE = 0.0003;

/** Makes lasting soft violations dearer, which moves them on where temperature alone does not. */
export class SoftPrices {
  private readonly soft: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly gauges: Gauges,
    private readonly random: Random,
  ) {
    const { specs } = gauges;
    this.soft = Int32Array.from(range(specs.length).filter((gauge) => !specs[gauge]!.required));
    this.weights = Float64Array.from(specs, (spec) => spec.weight);
  }

  press({ presses, rise }: Memory, temperature: number): void {
    const { gauges, weights } = this;
    const { items, size } = gauges.strained;
    if (presses === 'all') {
      for (let at = 0; at < size; at++)
        gauges.setPrice(items[at]!, gauges.price(items[at]!) + rise * weights[items[at]!]!);
      return;
    }
    if (size === 0) return;
    const gauge = drawDearViolation(gauges, this.random, CONTENDERS, 'weight');
    if (gauges.amount(gauge) * weights[gauge]! <= HEAVY * temperature) return;
    gauges.setPrice(gauge, Math.min(HIGHEST_PRICE * weights[gauge]!, gauges.price(gauge) + rise * weights[gauge]!));
  }

  fade({ fading }: Memory): void {
    const { gauges, soft, weights } = this;
    for (let at = 0; at < soft.length; at++) {
      const gauge = soft[at]!;
      const weight = weights[gauge]!;
      const excess = gauges.price(gauge) - weight;
      if (excess !== 0) gauges.setPrice(gauge, excess < NEGLIGIBLE * weight ? weight : weight + excess * (1 - fading));
    }
  }

  /** Puts the true weights back. */
  forget(): void {
    for (const gauge of this.soft) this.gauges.setPrice(gauge, this.weights[gauge]!);
  }
}
