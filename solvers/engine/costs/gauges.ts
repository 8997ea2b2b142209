import { NONE } from '../../../xhstt/model.js';
import { IndexSet } from '../index-set.js';
import { bend, type GaugePlan, type GaugeSpec } from './plan.js';

/** `numbers` has one record for each gauge, with these fields. */
const VALUE = 0;
const AMOUNT = 1;
const KEPT_VALUE = 2;
const KEPT_AMOUNT = 3;
const MINIMUM = 4;
const MAXIMUM = 5;
const PRICE = 6;
const WEIGHT = 7;
const RECORD = 8;

/** `flags` has the curve in its two lowest bits, then these. */
const CURVE = 3;
const REQUIRED = 4;
const CHILD = 8;
const ZERO_IS_FREE = 16;
const FRACTIONAL = 32;
const LISTED = 64;

const WORKLOAD_TOLERANCE = 0.001;

/**
 * The running costs of a timetable. A gauge has a price, at first its weight: the search sets prices as it likes and
 * is steered by them, while `infeasibility` and `objective` stay the true figures.
 */
export class Gauges {
  readonly specs: readonly GaugeSpec[];
  /** At the last commit: the costs, and the hard and the soft gauges that cost anything. */
  infeasibility = 0;
  objective = 0;
  readonly broken: IndexSet;
  readonly strained: IndexSet;
  /** Since the last commit: the change in the hard and in the soft amounts, at their prices. */
  penaltyChange = 0;
  objectiveChange = 0;
  /** How many times a gauge has been added to. */
  updates = 0;

  private readonly numbers: Float64Array;
  private readonly flags: Uint8Array;
  private readonly parents: Int32Array;
  private readonly changed: Int32Array;
  private size = 0;

  constructor({ specs, initial }: GaugePlan) {
    this.specs = specs;
    this.numbers = new Float64Array(specs.length * RECORD);
    this.flags = Uint8Array.from(
      specs,
      ({ curve, required, parent, zeroIsFree, fractional }) =>
        curve |
        (required ? REQUIRED : 0) |
        (parent === NONE ? 0 : CHILD) |
        (zeroIsFree ? ZERO_IS_FREE : 0) |
        (fractional ? FRACTIONAL : 0),
    );
    this.parents = Int32Array.from(specs, (spec) => spec.parent);
    this.changed = new Int32Array(specs.length);
    this.broken = new IndexSet(specs.length);
    this.strained = new IndexSet(specs.length);
    specs.forEach(({ minimum, maximum, weight }, gauge) => {
      this.numbers.set([minimum, maximum, weight, weight], gauge * RECORD + MINIMUM);
    });
    initial.forEach((value, gauge) => this.add(gauge, value));
    this.commit();
  }

  add(gauge: number, change: number): void {
    const { numbers } = this;
    const at = gauge * RECORD;
    const flags = this.flags[gauge]!;
    if ((flags & LISTED) === 0) {
      this.flags[gauge] = flags | LISTED;
      this.changed[this.size++] = gauge;
    }
    const value = numbers[at + VALUE]! + change;
    numbers[at + VALUE] = value;
    const shortfall = numbers[at + MINIMUM]! - value;
    let amount = shortfall > 0 ? shortfall : value - numbers[at + MAXIMUM]!;
    if (amount < 0) amount = 0;
    else if ((flags & (CURVE | ZERO_IS_FREE | FRACTIONAL)) !== 0) {
      if ((flags & FRACTIONAL) !== 0) amount = Math.ceil(amount - WORKLOAD_TOLERANCE) + 0;
      amount = value === 0 && (flags & ZERO_IS_FREE) !== 0 ? 0 : bend(flags & CURVE, amount);
    }
    const growth = amount - numbers[at + AMOUNT]!;
    if (growth === 0) return;
    numbers[at + AMOUNT] = amount;
    if ((flags & CHILD) !== 0) this.add(this.parents[gauge]!, growth);
    else if ((flags & REQUIRED) !== 0) this.penaltyChange += growth * numbers[at + PRICE]!;
    else this.objectiveChange += growth * numbers[at + PRICE]!;
  }

  value(gauge: number): number {
    return this.numbers[gauge * RECORD + VALUE]!;
  }

  /** How much can be added before the value passes its maximum. */
  room(gauge: number): number {
    return this.numbers[gauge * RECORD + MAXIMUM]! - this.value(gauge);
  }

  amount(gauge: number): number {
    return this.numbers[gauge * RECORD + AMOUNT]!;
  }

  isRequired(gauge: number): boolean {
    return (this.flags[gauge]! & REQUIRED) !== 0;
  }

  price(gauge: number): number {
    return this.numbers[gauge * RECORD + PRICE]!;
  }

  setPrice(gauge: number, price: number): void {
    this.numbers[gauge * RECORD + PRICE] = price;
  }

  commit(): void {
    const { numbers, changed, size } = this;
    for (let entry = 0; entry < size; entry++) {
      const gauge = changed[entry]!;
      const at = gauge * RECORD;
      const flags = (this.flags[gauge]! &= ~LISTED);
      const amount = numbers[at + AMOUNT]!;
      const cost = (amount - numbers[at + KEPT_AMOUNT]!) * numbers[at + WEIGHT]!;
      numbers[at + KEPT_VALUE] = numbers[at + VALUE]!;
      numbers[at + KEPT_AMOUNT] = amount;
      if (cost === 0 || (flags & CHILD) !== 0) continue;
      if ((flags & REQUIRED) !== 0) this.infeasibility += cost;
      else this.objective += cost;
      ((flags & REQUIRED) !== 0 ? this.broken : this.strained).include(gauge, amount > 0);
    }
    this.clear();
  }

  undo(): void {
    const { numbers, changed, flags, size } = this;
    for (let entry = 0; entry < size; entry++) {
      const gauge = changed[entry]!;
      const at = gauge * RECORD;
      flags[gauge]! &= ~LISTED;
      numbers[at + VALUE] = numbers[at + KEPT_VALUE]!;
      numbers[at + AMOUNT] = numbers[at + KEPT_AMOUNT]!;
    }
    this.clear();
  }

  private clear(): void {
    this.updates += this.size;
    this.size = 0;
    this.penaltyChange = 0;
    this.objectiveChange = 0;
  }
}
