import { NONE } from '../../xhstt/model.js';
import type { Timetable } from '../engine/timetable.js';
import type { Reshaping } from './reshaping.js';
import type { Trial } from './trial.js';

/** `links` has one record for each meet in the chain: which part of it goes where, and in which direction. */
const MEET = 0;
const OFFSET = 1;
const LENGTH = 2;
const TARGET = 3;
const FORWARD = 4;
const RECORD = 5;

/**
 * Moves a meet in time, sends the meets in its way in the opposite direction, those in their way forward again, and
 * so on. That is a plain move where nothing is in the way, a swap where one meet is, a block swap where they are
 * neighbours of unequal duration, and otherwise a Kempe chain. A meet that cannot give way loses its time or is left
 * to clash, if the trial can afford that.
 */
export class TimeChain {
  /** How many meets may move. */
  reach = 1;
  /** Whether a flexible meet gives way with only the part that is in the way. */
  cuts = false;
  /** Whether a meet that does not give way is left to clash, rather than losing its time. */
  clashes = false;
  /** Whether assigned resources count as preassigned ones do, rather than being chosen anew. */
  keepsResources = false;
  merges = true;

  private readonly links: Int32Array;
  private readonly inChain: Uint8Array;
  private size = 0;
  private budget = 0;
  private source = 0;
  private target = 0;
  private width = 0;
  private backShift = 0;

  constructor(
    private readonly timetable: Timetable,
    private readonly trial: Trial,
    private readonly reshaping: Reshaping,
  ) {
    const meets = timetable.problem.unitOfMeet.length;
    this.links = new Int32Array(meets * RECORD);
    this.inChain = new Uint8Array(meets);
  }

  /** Tries part of a meet at `target`. `source` is where that part is, or for an untimed meet where others may go. */
  attempt(meet: number, offset: number, length: number, source: number, target: number): boolean {
    const { links, reshaping } = this;
    const shift = target - source;
    this.source = source;
    this.target = target;
    this.width = length;
    this.backShift = Math.abs(shift) >= length ? -shift : shift > 0 ? -length : length;
    this.budget = this.trial.allowance + this.trial.hope;
    this.size = 0;
    if (!this.affordsQuota(meet, length, target)) return false;
    this.add(meet, offset, length, target, 1);
    let open = true;
    for (let link = 0; open && link < this.size; link++) open = this.clearWay(link * RECORD);
    for (let at = 0; at < this.size * RECORD; at += RECORD) {
      this.inChain[links[at + MEET]!] = 0;
      if (open) reshaping.movePart(links[at + MEET]!, links[at + OFFSET]!, links[at + LENGTH]!, links[at + TARGET]!);
    }
    if (!open) return false;
    if (this.merges) reshaping.mergeNeighbours();
    return reshaping.conclude();
  }

  private add(meet: number, offset: number, length: number, target: number, forward: number): void {
    const { links } = this;
    const at = this.size++ * RECORD;
    links[at + MEET] = meet;
    links[at + OFFSET] = offset;
    links[at + LENGTH] = length;
    links[at + TARGET] = target;
    links[at + FORWARD] = forward;
    this.inChain[meet] = 1;
  }

  private clearWay(link: number): boolean {
    const { links, inChain, timetable } = this;
    const { unitOfMeet, firstTask, resourceCount } = timetable.problem;
    const { meetAt } = timetable.occupants;
    const meet = links[link + MEET]!;
    const start = links[link + TARGET]!;
    if (start === NONE) return true;
    const { exclusive, slots } = unitOfMeet[meet]!;
    const forward = 1 - links[link + FORWARD]!;
    for (let time = start, end = start + links[link + LENGTH]!; time < end; time++) {
      const firstCell = time * resourceCount;
      this.trial.looks += exclusive.length;
      for (let at = 0; at < exclusive.length; at++) {
        const other = meetAt[firstCell + exclusive[at]!]!;
        if (other !== NONE && inChain[other] === 0 && !this.displace(other, exclusive[at]!, time, forward))
          return false;
      }
      if (!this.keepsResources) continue;
      for (let at = 0; at < slots.length; at++) {
        const resource = timetable.resource.kept[firstTask[meet]! + at]!;
        if (resource === NONE || (slots[at]!.mates.length === 0 && slots[at]!.candidates.length > 2)) continue;
        const other = meetAt[firstCell + resource]!;
        if (other !== NONE && inChain[other] === 0 && !this.displace(other, resource, time, forward)) return false;
      }
    }
    return true;
  }

  /** Deals with a meet that holds `resource` at `time`. False if the chain fails there. */
  private displace(meet: number, resource: number, time: number, forward: number): boolean {
    const { timetable, reshaping } = this;
    const unit = timetable.problem.unitOfMeet[meet]!;
    const start = timetable.time.kept[meet]!;
    const duration = timetable.duration.kept[meet]!;
    let offset = 0;
    let length = duration;
    if (this.cuts && duration > 1 && unit.flexible) {
      const window = forward === 1 ? this.source : this.target;
      if (time >= window && time < window + this.width) {
        offset = Math.max(0, window - start);
        length = Math.min(duration, window + this.width - start) - offset;
      }
    }
    // Exchanging equal parts of interchangeable units changes nothing.
    if (this.size === 1 && length === this.width && unit.kind === timetable.problem.unitOfMeet[this.links[MEET]!]!.kind)
      return false;
    const target = start + offset + (forward === 1 ? this.target - this.source : this.backShift);
    if (this.size < this.reach && reshaping.allows(unit, length, target)) {
      this.add(meet, offset, length, target, forward);
      return this.affordsQuota(meet, length, target);
    }
    if (this.clashes) this.budget -= this.priceOf(timetable.busy.clashGauge(resource));
    else if (unit.time !== NONE) return false;
    else {
      this.budget -= length * this.priceOf(timetable.events.untimedGauge(unit));
      this.add(meet, offset, length, NONE, forward);
    }
    return this.budget >= 0;
  }

  /** Foresees the commonest reason to reject a chain: a second lesson of a course on one day. */
  private affordsQuota(meet: number, length: number, target: number): boolean {
    const { problem, events, gauges, occupants, time } = this.timetable;
    const unit = problem.unitOfMeet[meet]!;
    const quota = events.quotaGauge(unit, target);
    if (quota === NONE || gauges.room(quota) > 0 || unit.exclusive.length === 0) return true;
    if (time.kept[meet] !== NONE && events.quotaGauge(unit, time.kept[meet]!) === quota) return true;
    // The lesson that is there already may be about to give way, or to merge with this one.
    const margin = unit.flexible && this.merges ? 1 : 0;
    const end = Math.min(problem.timeCount, target + length + margin);
    for (let at = Math.max(0, target - margin); at < end; at++) {
      const other = occupants.meetAt[at * problem.resourceCount + unit.exclusive[0]!]!;
      if (other !== NONE && events.quotaGauge(problem.unitOfMeet[other]!, at) === quota) return true;
    }
    this.budget -= gauges.price(quota);
    return this.budget >= 0;
  }

  private priceOf(gauge: number): number {
    if (gauge === NONE) return 0;
    const { gauges } = this.timetable;
    return gauges.isRequired(gauge) ? gauges.price(gauge) : gauges.price(gauge) * this.trial.softness;
  }
}
