import { NONE } from '../../../xhstt/model.js';
import type { Problem } from '../formulation/search-problem.js';
import { listsOf, type Lists } from '../integer-collections/lists.js';
import type { BusyCosts } from './busy-costs.js';
import type { BusyRules } from './busy-rules.js';
import { LONGEST_DAY } from './days.js';
import { STEP } from './gauge-plan.js';
import type { Gauges } from './gauges.js';
import { bitCount } from './mask-tables.js';

const BUSY = (1 << LONGEST_DAY) - 1;

/** A list of shifts has one record for each: a meet, and the stretch of it that goes from one start to another. */
export const MEET = 0;
export const FROM = 1;
export const LENGTH = 2;
export const TO = 3;
export const SHIFT = 4;

/**
 * The least that a change of times can cost the preassigned resources, from their masks and the gauges' slopes. It
 * touches no gauge and leaves nothing to undo, and most moves are refused on it.
 */
export class Forecast {
  /** By meet. */
  private readonly resources: Lists;
  private readonly clashGauges: Int32Array;
  private readonly touched: Int32Array;
  private readonly resourceCount: number;
  private readonly isSound: boolean;

  constructor(
    problem: Problem,
    private readonly rules: BusyRules,
    private readonly busy: BusyCosts,
    private readonly gauges: Gauges,
  ) {
    this.resources = listsOf(problem.unitOfMeet.map((unit) => unit.resources));
    this.resourceCount = problem.resourceCount;
    this.clashGauges = Int32Array.from(problem.instance.resources, (_, resource) => busy.clashGauge(resource));
    this.touched = new Int32Array(2 * this.resources.items.length);
    // A slope says too little about a gauge that is not convex.
    this.isSound = gauges.specs.every(
      ({ blame, curve, parent }) =>
        (blame.kind !== 'busy' && blame.kind !== 'days') || (curve !== STEP && parent === NONE),
    );
  }

  /** For the first `end` entries of `shifts`. Either start of a shift may be NONE. */
  readonly of = (shifts: Int32Array, end: number): number => {
    if (!this.isSound) return -Infinity;
    const { touched, resourceCount } = this;
    const { starts, items } = this.resources;
    const { dayOf, first } = this.rules.days;
    const { drafts } = this.busy;
    let size = 0;
    let cost = 0;
    for (let side = FROM; side <= TO; side += TO - FROM) {
      for (let shift = 0; shift < end; shift += SHIFT) {
        let start = shifts[shift + side]!;
        if (start === NONE) continue;
        const meet = shifts[shift + MEET]!;
        const last = starts[meet + 1]!;
        for (const finish = start + shifts[shift + LENGTH]!; start < finish;) {
          const day = dayOf[start]!;
          const stop = Math.min(finish, first[day + 1]!);
          const bits = ((1 << (stop - start)) - 1) << (start - first[day]!);
          const clashing = side === TO ? bits : bits << LONGEST_DAY;
          for (let at = starts[meet]!; at < last; at++) {
            const row = day * resourceCount + items[at]!;
            const mask = drafts[row]!;
            touched[size++] = row;
            if ((mask & clashing) === 0) drafts[row] = side === TO ? mask | bits : mask & ~bits;
            else cost += this.clash(row, items[at]!, bits, side);
          }
          start = stop;
        }
      }
    }
    return cost + this.priceRows(size);
  };

  private clash(row: number, resource: number, bits: number, side: number): number {
    const { drafts } = this.busy;
    const mask = drafts[row]!;
    const shared = side === TO ? mask & bits : (mask >> LONGEST_DAY) & bits;
    drafts[row] = side === TO ? mask | bits : mask ^ (bits ^ shared) ^ (shared << LONGEST_DAY);
    const gauge = this.clashGauges[resource]!;
    return gauge === NONE ? 0 : (side === TO ? 1 : -1) * bitCount(shared) * this.gauges.slopes[gauge]!;
  }

  /** Prices the drafts of the touched rows, and wipes them. */
  private readonly priceRows = (size: number): number => {
    const { touched } = this;
    const { masks, drafts } = this.busy;
    const { slopes } = this.gauges;
    const { tables, lookups } = this.rules;
    const { starts, items } = lookups;
    let cost = 0;
    for (let entry = 0; entry < size; entry++) {
      const row = touched[entry]!;
      const now = drafts[row]! & BUSY;
      const mask = masks[row]!;
      drafts[row] = mask;
      const before = mask & BUSY;
      if (now === before) continue;
      for (let at = starts[row]!, end = starts[row + 1]!; at < end; at += 2) {
        const table = items[at + 1]!;
        cost += slopes[items[at]!]! * (tables[table + now]! - tables[table + before]!);
      }
    }
    return cost;
  };
}
