import { NONE } from '../../xhstt/model.js';
import type { Timetable } from '../engine/priced-timetable.js';
import { FROM, LENGTH, MEET, SHIFT, TO } from '../engine/pricing/forecast.js';
import { tabulateMeets, type MeetTables } from './meet-tables.js';
import type { Trial } from './move-trial.js';
import type { Reshaping } from './reshaping.js';

const FORWARD = 1;
const BACK = -1;
type Direction = typeof FORWARD | typeof BACK;

/**
 * Moves a meet in time, sends the meets in its way in the opposite direction, those in their way forward again, and
 * so on. That is a plain move where nothing is in the way, a swap where one meet is, a block swap where they are
 * neighbours of unequal duration, and otherwise a Kempe chain. A meet that cannot give way loses its time or is left
 * to clash, if the trial can afford that.
 *
 * Most of a run is spent here. The hot methods are arrow functions, in which V8 takes the tables for constants.
 */
export class TimeChain {
  /** How many meets may move, and how many should before the chain ends in a violation that it can afford. */
  reach = 1;
  patience = 1;
  /** Whether a flexible meet gives way with only the part that is in the way. */
  cuts = false;
  /** Whether a meet that does not give way is left to clash, rather than losing its time. */
  clashes = false;
  /** Whether assigned resources count as preassigned ones do, rather than being chosen anew. */
  keepsResources = false;
  merges = true;
  /** How many chains have been tried. */
  count = 0;

  private readonly tables: MeetTables;
  /** The chain is the first `end` entries. */
  private readonly shifts: Int32Array;
  private end = 0;
  /** By meet: the `stamp` of the last chain that it was in, and which way it went there. */
  private readonly marks: Int32Array;
  private readonly directions: Int32Array;
  private stamp = 0;
  private budget = 0.5;
  private backShift = 0;

  constructor(
    private readonly timetable: Timetable,
    private readonly trial: Trial,
    private readonly reshaping: Reshaping,
  ) {
    const meets = timetable.problem.unitOfMeet.length;
    this.tables = tabulateMeets(timetable);
    this.shifts = new Int32Array(meets * SHIFT);
    this.marks = new Int32Array(meets);
    this.directions = new Int32Array(meets);
  }

  /** Tries part of a meet at `target`. `source` is where that part is, or for an untimed meet where others may go. */
  readonly attempt = (meet: number, length: number, source: number, target: number): boolean => {
    const { timetable, shifts, marks, directions, trial } = this;
    const { quotas, firstKey, exclusive, binding } = this.tables;
    const { resourceCount, timeCount, firstTask, allowed } = timetable.problem;
    const { meetAt } = timetable.occupants;
    const key = firstKey[meet]! + length * timeCount + target;
    if (allowed[key] === 0) return false;
    this.count++;
    this.budget = trial.allowance + trial.hope;
    const quota = quotas[key]!;
    if (quota !== NONE && !this.affordsQuota(quota, meet, length, target)) return false;
    const shift = target - source;
    this.backShift = shift >= length || -shift >= length ? -shift : shift > 0 ? -length : length;
    const stamp = (this.stamp = (this.stamp + 1) & 0x1fffffff);
    this.end = 0;
    this.add(meet, timetable.time.kept[meet] === NONE ? NONE : source, length, target, FORWARD);
    for (let link = 0; link < this.end; link += SHIFT) {
      const start = shifts[link + TO]!;
      if (start === NONE) continue;
      const mover = shifts[link + MEET]!;
      const direction = directions[mover] === FORWARD ? BACK : FORWARD;
      for (let time = start, stop = start + shifts[link + LENGTH]!; time < stop; time++) {
        const firstCell = time * resourceCount;
        for (let at = exclusive.starts[mover]!, last = exclusive.starts[mover + 1]!; at < last; at++) {
          const other = meetAt[firstCell + exclusive.items[at]!]!;
          if (other === NONE || marks[other] === stamp) continue;
          if (!this.displace(other, exclusive.items[at]!, time, direction, source)) return false;
        }
        if (!this.keepsResources) continue;
        for (let at = binding.starts[mover]!, last = binding.starts[mover + 1]!; at < last; at++) {
          const resource = timetable.resource.kept[firstTask[mover]! + binding.items[at]!]!;
          const other = resource === NONE ? NONE : meetAt[firstCell + resource]!;
          if (other === NONE || marks[other] === stamp) continue;
          if (!this.displace(other, resource, time, direction, source)) return false;
        }
      }
    }
    return this.conclude();
  };

  private readonly conclude = (): boolean => {
    const { timetable, shifts, end, reshaping, trial } = this;
    const forecast = timetable.forecast.of(shifts, end);
    let least = forecast;
    for (let at = 0; at < end; at += SHIFT) least -= timetable.gauges.charges[this.tables.unit[shifts[at + MEET]!]!]!;
    if (least > trial.allowance + trial.lateHope) return false;
    for (let at = 0; at < end; at += SHIFT) {
      const meet = shifts[at + MEET]!;
      reshaping.movePart(meet, shifts[at + FROM]! - timetable.time.kept[meet]!, shifts[at + LENGTH]!, shifts[at + TO]!);
    }
    if (this.merges) reshaping.mergeNeighbours();
    return reshaping.conclude(forecast);
  };

  private add(meet: number, from: number, length: number, to: number, direction: Direction): void {
    const { shifts, end } = this;
    shifts[end + MEET] = meet;
    shifts[end + FROM] = from;
    shifts[end + LENGTH] = length;
    shifts[end + TO] = to;
    this.end = end + SHIFT;
    this.marks[meet] = this.stamp;
    this.directions[meet] = direction;
  }

  /** Deals with a meet that holds `resource` at `time`. False if the chain fails there. */
  private readonly displace = (
    meet: number,
    resource: number,
    time: number,
    direction: Direction,
    source: number,
  ): boolean => {
    const { timetable, shifts, end } = this;
    const { quotas, firstKey, kind, flexible, untimedGauge, clashGauge } = this.tables;
    const { timeCount, allowed } = timetable.problem;
    const { slopes } = timetable.gauges;
    const width = shifts[LENGTH]!;
    let from = timetable.time.kept[meet]!;
    let length = timetable.duration.kept[meet]!;
    if (this.cuts && flexible[meet] === 1 && length > 1) {
      const window = direction === FORWARD ? source : shifts[TO]!;
      if (time >= window && time < window + width) {
        length = Math.min(from + length, window + width) - Math.max(from, window);
        from = Math.max(from, window);
      }
    }
    // Exchanging equal parts of interchangeable units changes nothing.
    if (end === SHIFT && kind[meet] === kind[shifts[MEET]!] && length === width) return false;
    const to = from + (direction === FORWARD ? shifts[TO]! - source : this.backShift);
    const key = firstKey[meet]! + length * timeCount + to;
    const fits = end < this.reach * SHIFT && to >= 0 && to < timeCount && allowed[key] === 1;
    const gauge = this.clashes ? clashGauge[resource]! : untimedGauge[meet]!;
    const price = gauge === NONE ? 0 : slopes[gauge]! * (this.clashes ? 1 : length);
    const affordable = price <= this.budget;
    if (fits && !(affordable && end >= this.patience * SHIFT)) {
      const quota = quotas[key]!;
      if (quota === NONE || this.affordsQuota(quota, meet, length, to)) {
        this.add(meet, from, length, to, direction);
        return true;
      }
    }
    if (!affordable) return false;
    if (!this.clashes) {
      if (this.tables.pinned[meet] === 1) return false;
      this.add(meet, from, length, NONE, direction);
    }
    this.budget -= price;
    return true;
  };

  /** Foresees the commonest reason to reject a chain: a second lesson of a course on one day. Pays for it if it can. */
  private readonly affordsQuota = (quota: number, meet: number, length: number, target: number): boolean => {
    const { problem, events, gauges, occupants, time } = this.timetable;
    const { unit, flexible, exclusive } = this.tables;
    const price = gauges.slopes[quota]!;
    if (price <= 0) return true;
    if (time.kept[meet] !== NONE && events.quotaGauge(unit[meet]!, time.kept[meet]!) === quota) return true;
    // The lesson that is there already may be about to give way, or to merge with this one.
    const margin = this.merges ? flexible[meet]! : 0;
    const resource = exclusive.items[exclusive.starts[meet]!]!;
    const stop = Math.min(problem.timeCount, target + length + margin);
    for (let at = Math.max(0, target - margin); at < stop; at++) {
      const other = occupants.meetAt[at * problem.resourceCount + resource]!;
      if (other !== NONE && events.quotaGauge(unit[other]!, at) === quota) return true;
    }
    if (price > this.budget) return false;
    this.budget -= price;
    return true;
  };
}
