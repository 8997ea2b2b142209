import { NONE } from '../../../xhstt/model.js';
import { Journal } from '../integer-collections/journal.js';
import type { BusyRules } from './busy-rules.js';
import { LONGEST_DAY } from './days.js';
import { bend } from './gauge-plan.js';
import type { Gauges } from './gauges.js';

/**
 * `rows` has one record for each resource and day. Its mask has a bit for each time at which the resource is busy,
 * and LONGEST_DAY bits higher one for each time at which it clashes. The record holds that mask as it is now, as the
 * gauges last saw it, and as it was at the last commit.
 */
const NOW = 0;
const SEEN = 1;
const KEPT = 2;
const LISTED = 3;
const RECORD = 4;
const BUSY = (1 << LONGEST_DAY) - 1;

/** Keeps up the gauges that depend on when resources are busy. Clashes count at once; the rest on `settle`. */
export class BusyCosts {
  /** By time times the number of resources plus resource: how many pieces it attends beyond the first. */
  private readonly extra: Journal;
  /** By row, its mask at the last commit. */
  readonly masks: Int32Array;
  /** The same, but that a forecast may scribble on it. */
  readonly drafts: Int32Array;
  private readonly rows: Int32Array;
  private readonly changed: Int32Array;
  private size = 0;
  private readonly dayOf: Int32Array;
  private readonly first: Int32Array;
  private readonly hasLongIdles: boolean;

  constructor(
    private readonly rules: BusyRules,
    private readonly gauges: Gauges,
    private readonly resourceCount: number,
  ) {
    const { count, dayOf, first } = rules.days;
    this.dayOf = dayOf;
    this.first = first;
    this.extra = new Journal(dayOf.length * resourceCount, 0);
    this.rows = new Int32Array(count * resourceCount * RECORD);
    this.masks = new Int32Array(count * resourceCount);
    this.drafts = new Int32Array(count * resourceCount);
    this.changed = new Int32Array(count * resourceCount);
    this.hasLongIdles = rules.longIdles.some((idles) => idles.length > 0);
  }

  /** Makes resources attend a piece, or with a `sign` of -1 leave it. */
  count(resources: readonly number[], time: number, duration: number, sign: number): void {
    const { rows, changed } = this;
    for (let start = time, end = time + duration; start < end;) {
      const day = this.dayOf[start]!;
      const stop = Math.min(end, this.first[day + 1]!);
      const bits = ((1 << (stop - start)) - 1) << (start - this.first[day]!);
      const clashing = sign > 0 ? bits : bits << LONGEST_DAY;
      const firstRow = day * this.resourceCount;
      for (let entry = 0; entry < resources.length; entry++) {
        const row = firstRow + resources[entry]!;
        const at = row * RECORD;
        if (rows[at + LISTED] === 0) {
          rows[at + LISTED] = 1;
          changed[this.size++] = row;
        }
        const mask = rows[at + NOW]!;
        if ((mask & clashing) === 0) rows[at + NOW] = mask ^ bits;
        else this.countClashing(resources[entry]!, start, stop, sign);
      }
      start = stop;
    }
  }

  isFree(resource: number, time: number, duration: number): boolean {
    const day = this.dayOf[time]!;
    if (time + duration <= this.first[day + 1]!) {
      const mask = this.rows[(day * this.resourceCount + resource) * RECORD + NOW]!;
      return ((mask >> (time - this.first[day]!)) & ((1 << duration) - 1)) === 0;
    }
    for (let at = time; at < time + duration; at++) if (this.isBusy(resource, at)) return false;
    return true;
  }

  clashesAt(resource: number, time: number): boolean {
    return this.extra.now[time * this.resourceCount + resource]! > 0;
  }

  /** The gauge that charges a resource for clashes, or NONE. */
  clashGauge(resource: number): number {
    return this.rules.clashes[resource]![0]?.gauge ?? NONE;
  }

  settle(): void {
    const { rows, changed, size, gauges } = this;
    const { tables, lookups } = this.rules;
    const { starts, items } = lookups;
    for (let entry = 0; entry < size; entry++) {
      const row = changed[entry]!;
      const now = rows[row * RECORD + NOW]! & BUSY;
      const seen = rows[row * RECORD + SEEN]!;
      if (now === seen) continue;
      rows[row * RECORD + SEEN] = now;
      for (let at = starts[row]!, end = starts[row + 1]!; at < end; at += 2) {
        const table = items[at + 1]!;
        const change = tables[table + now]! - tables[table + seen]!;
        if (change !== 0) gauges.add(items[at]!, change);
      }
      if (this.hasLongIdles) this.measureLongIdles(row % this.resourceCount);
    }
  }

  commit(): void {
    for (let entry = 0; entry < this.size; entry++) {
      const row = this.changed[entry]!;
      this.masks[row] = this.drafts[row] = this.rows[row * RECORD + NOW]!;
    }
    this.close(NOW);
    this.extra.commit();
  }

  undo(): void {
    this.close(KEPT);
    this.extra.undo();
  }

  private close(field: number): void {
    const { rows, changed, size } = this;
    for (let entry = 0; entry < size; entry++) {
      const at = changed[entry]! * RECORD;
      const mask = rows[at + field]!;
      rows[at + NOW] = mask;
      rows[at + SEEN] = mask & BUSY;
      rows[at + KEPT] = mask;
      rows[at + LISTED] = 0;
    }
    this.size = 0;
  }

  private isBusy(resource: number, time: number): boolean {
    const day = this.dayOf[time]!;
    const mask = this.rows[(day * this.resourceCount + resource) * RECORD + NOW]!;
    return ((mask >> (time - this.first[day]!)) & 1) === 1;
  }

  private countClashing(resource: number, start: number, stop: number, sign: number): void {
    const day = this.dayOf[start]!;
    const at = (day * this.resourceCount + resource) * RECORD + NOW;
    const clashes = this.rules.clashes[resource]!;
    for (let time = start; time < stop; time++) {
      const bit = 1 << (time - this.first[day]!);
      const cell = time * this.resourceCount + resource;
      const before = this.extra.now[cell]!;
      if (sign > 0 ? (this.rows[at]! & bit) === 0 : before === 0) {
        this.rows[at]! ^= bit;
        continue;
      }
      const after = before + sign;
      this.extra.set(cell, after);
      if (before === 0 || after === 0) this.rows[at]! ^= bit << LONGEST_DAY;
      for (let entry = 0; entry < clashes.length; entry++) {
        const { gauge, curve } = clashes[entry]!;
        this.gauges.add(gauge, bend(curve, after) - bend(curve, before));
      }
    }
  }

  private measureLongIdles(resource: number): void {
    for (const { gauge, times } of this.rules.longIdles[resource]!) {
      let idle = 0;
      let lastBusy = NONE;
      for (let at = 0; at < times.length; at++) {
        if (!this.isBusy(resource, times[at]!)) continue;
        if (lastBusy !== NONE) idle += at - lastBusy - 1;
        lastBusy = at;
      }
      this.gauges.add(gauge, idle - this.gauges.value(gauge));
    }
  }
}
