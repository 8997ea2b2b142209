import { NONE } from '../../../xhstt/model.js';
import { IndexSet } from '../integer-collections/index-set.js';
import { ListsBuilder, type Lists } from '../integer-collections/lists.js';
import { bend, SQUARE, type GaugePlan, type GaugeSpec } from './gauge-plan.js';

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
/** What a point of infeasibility is priced at until the search says otherwise, in points of the objective. */
export const HARD_RATE = 1e6;

/** By gauge, the units whose pieces add to it. */
function blamedUnits(specs: readonly GaugeSpec[]): Lists {
  const lists = new ListsBuilder(specs.length);
  specs.forEach(({ blame }, gauge) => {
    if ('units' in blame) for (const unit of blame.units) lists.push(gauge, unit.index);
  });
  return lists.build();
}

/**
 * The running costs of a timetable. A gauge has a price, at first its `truePrice`: the search sets prices as it likes and
 * is steered by them, while `infeasibility` and `objective` stay the true figures.
 */
export class Gauges {
  readonly specs: readonly GaugeSpec[];
  /** At the last commit: the costs, and the hard and the soft gauges that cost anything. */
  infeasibility = 0;
  objective = 0;
  readonly broken: IndexSet;
  readonly strained: IndexSet;
  /** Since the last commit: the change in all amounts, at their prices. */
  change = 0;
  /**
   * By gauge, the price of adding 1 to it, as of the last commit. For a convex gauge, a change of any size costs at
   * least that many times as much.
   */
  readonly slopes: Float64Array;
  /** By unit, what the gauges that its pieces add to cost at their true prices: the most that moving it can save there. */
  readonly charges: Float64Array;

  private readonly numbers: Float64Array;
  private readonly flags: Uint8Array;
  private readonly parents: Int32Array;
  private readonly blamed: Lists;
  private readonly changed: Int32Array;
  private size = 0;

  constructor({ specs, initial }: GaugePlan, unitCount: number) {
    this.slopes = new Float64Array(specs.length);
    this.charges = new Float64Array(unitCount);
    this.blamed = blamedUnits(specs);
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
      this.numbers.set([minimum, maximum, this.truePrice(gauge), weight], gauge * RECORD + MINIMUM);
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
    else this.change += growth * numbers[at + PRICE]!;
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

  weight(gauge: number): number {
    return this.numbers[gauge * RECORD + WEIGHT]!;
  }

  price(gauge: number): number {
    return this.numbers[gauge * RECORD + PRICE]!;
  }

  setPrice(gauge: number, price: number): void {
    this.numbers[gauge * RECORD + PRICE] = price;
    this.measureSlope(gauge);
  }

  resetPrices(): void {
    for (let gauge = 0; gauge < this.specs.length; gauge++) this.setPrice(gauge, this.truePrice(gauge));
  }

  private truePrice(gauge: number): number {
    const { required, weight } = this.specs[gauge]!;
    return required ? weight * HARD_RATE : weight;
  }

  commit(): void {
    const { numbers, changed, size } = this;
    for (let entry = 0; entry < size; entry++) {
      const gauge = changed[entry]!;
      const at = gauge * RECORD;
      const flags = (this.flags[gauge]! &= ~LISTED);
      const amount = numbers[at + AMOUNT]!;
      const cost = (amount - numbers[at + KEPT_AMOUNT]!) * numbers[at + WEIGHT]!;
      this.measureSlope(gauge);
      numbers[at + KEPT_VALUE] = numbers[at + VALUE]!;
      numbers[at + KEPT_AMOUNT] = amount;
      if (cost === 0 || (flags & CHILD) !== 0) continue;
      if ((flags & REQUIRED) !== 0) this.infeasibility += cost;
      else this.objective += cost;
      ((flags & REQUIRED) !== 0 ? this.broken : this.strained).include(gauge, amount > 0);
      const { starts, items } = this.blamed;
      const charge = (flags & REQUIRED) !== 0 ? cost * HARD_RATE : cost;
      for (let item = starts[gauge]!; item < starts[gauge + 1]!; item++) this.charges[items[item]!]! += charge;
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

  private measureSlope(gauge: number): void {
    const { numbers } = this;
    const at = gauge * RECORD;
    const excess = numbers[at + VALUE]! - numbers[at + MAXIMUM]!;
    const shortfall = numbers[at + MINIMUM]! - numbers[at + VALUE]!;
    const direction = shortfall > 0 ? -1 : excess >= 0 ? 1 : shortfall === 0 ? -1 : 0;
    const steepness = (this.flags[gauge]! & CURVE) === SQUARE ? Math.max(1, 2 * excess, 2 * shortfall) : 1;
    this.slopes[gauge] = direction * steepness * numbers[at + PRICE]!;
  }

  private clear(): void {
    this.size = 0;
    this.change = 0;
  }
}
