import type { Gauges } from '../engine/costs/gauges.js';
import { range } from '../engine/problem/problem.js';

/** In units of a gauge's weight, how much its price rises with each `press`; and what share of that a `fade` removes. */
export interface Memory {
  readonly rise: number;
  readonly fading: number;
}

export const NO_MEMORY: Memory = { rise: 0, fading: 1 };

/** Makes lasting soft violations dearer, which moves the last few of them on where temperature alone does not. */
export class SoftPrices {
  memory = NO_MEMORY;
  private readonly soft: Int32Array;
  private readonly weights: Float64Array;

  constructor(private readonly gauges: Gauges) {
    const { specs } = gauges;
    this.soft = Int32Array.from(range(specs.length).filter((gauge) => !specs[gauge]!.required));
    this.weights = Float64Array.from(specs, (spec) => spec.weight);
  }

  press(): void {
    const { gauges, weights, memory } = this;
    if (memory === NO_MEMORY) return;
    for (let at = 0; at < gauges.strained.size; at++) {
      const gauge = gauges.strained.items[at]!;
      gauges.setPrice(gauge, gauges.price(gauge) + memory.rise * weights[gauge]!);
    }
  }

  fade(): void {
    const { gauges, soft, weights, memory } = this;
    if (memory === NO_MEMORY) return;
    for (let at = 0; at < soft.length; at++) {
      const gauge = soft[at]!;
      gauges.setPrice(gauge, gauges.price(gauge) + (weights[gauge]! - gauges.price(gauge)) * memory.fading);
    }
  }

  /** Puts the true weights back, and leaves them so. */
  stop(): void {
    this.memory = NO_MEMORY;
    for (const gauge of this.soft) this.gauges.setPrice(gauge, this.weights[gauge]!);
  }
}
