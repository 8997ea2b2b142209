import { NONE } from '../../xhstt/model.js';
import type { OpenSlot, Unit } from '../engine/formulation/search-problem.js';
import type { Timetable } from '../engine/priced-timetable.js';
import type { Random } from '../random-numbers.js';
import type { Seating } from './seating.js';

const MOST_DRAWS = 8;

/** Traces a gauge's cost to a meet, and perhaps a task or a time, that could mend it. Each is NONE if not found. */
export class Focus {
  meet = NONE;
  task = NONE;
  /** Where the meet should go. */
  target = NONE;
  /** A resource that should be busy at `target`, with any of its meets. */
  resource = NONE;
  /** The share of the violation that moving the meet to the day of `target` undoes, though the cost does not show it. */
  headway = 0;

  constructor(
    private readonly timetable: Timetable,
    private readonly seating: Seating,
    private readonly random: Random,
  ) {}

  aim(gauge: number): void {
    const { timetable, random } = this;
    const { blame } = timetable.gauges.specs[gauge]!;
    this.meet = this.task = this.target = this.resource = NONE;
    this.headway = 0;
    switch (blame.kind) {
      case 'untimed':
      case 'pieces':
        if (blame.units.length > 0) this.meet = this.pieceOf(random.pick(blame.units), blame.kind === 'untimed');
        return;
      case 'starts':
        return this.aimAtStarts(blame.units, blame.times, timetable.gauges.room(gauge) < 0);
      case 'empty':
      case 'held':
        if (blame.slots.length > 0) this.aimAtSlot(random.pick(blame.slots), blame.kind === 'empty');
        return;
      case 'clash':
        return this.aimAtClash(blame.resource);
      case 'workload':
        return this.aimAtHolder(blame.resource, this.meetOf(blame.resource));
      case 'days':
        return this.aimAtDays(blame.resource, blame.groups, timetable.gauges.room(gauge) < 0);
      case 'busy':
        if (blame.times.length > 0) this.aimAtBusyTimes(blame.resource, blame.times);
    }
  }

  /** Some meet that a resource attends, or NONE. */
  meetOf(resource: number): number {
    const { timeCount, resourceCount } = this.timetable.problem;
    for (let draw = 0; draw < MOST_DRAWS && timeCount > 0; draw++) {
      const meet = this.timetable.occupants.meetAt[this.random.below(timeCount) * resourceCount + resource]!;
      if (meet !== NONE) return meet;
    }
    return NONE;
  }

  pieceOf(unit: Unit, untimed: boolean): number {
    const { time, duration } = this.timetable;
    for (let left = unit.duration, at = this.random.below(left); left > 0; left--) {
      const meet = unit.firstMeet + at;
      if (duration.kept[meet]! > 0 && (!untimed || time.kept[meet] === NONE)) return meet;
      if (++at === unit.duration) at = 0;
    }
    return NONE;
  }

  private aimAtStarts(units: readonly Unit[], times: ReadonlySet<number>, crowded: boolean): void {
    const { random, timetable } = this;
    for (let draw = 0; draw < MOST_DRAWS && units.length > 0; draw++) {
      this.meet = this.pieceOf(random.pick(units), false);
      if (times.has(timetable.time.kept[this.meet]!) === crowded) break;
    }
    if (this.meet === NONE) return;
    const starts = timetable.problem.unitOfMeet[this.meet]!.starts[timetable.duration.kept[this.meet]!]!;
    for (let draw = 0; draw < MOST_DRAWS && starts.length > 0; draw++) {
      this.target = random.pick(starts);
      if (times.has(this.target) !== crowded) return;
    }
  }

  private aimAtSlot(slot: OpenSlot, empty: boolean): void {
    const { problem, resource } = this.timetable;
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      this.meet = this.pieceOf(problem.units[slot.unit]!, false);
      this.task = problem.firstTask[this.meet]! + slot.position;
      if ((resource.kept[this.task] === NONE) === empty) return;
    }
  }

  private aimAtClash(resource: number): void {
    const { problem, busy, occupants } = this.timetable;
    let time = this.random.below(problem.timeCount);
    while (!busy.clashesAt(resource, time)) if (++time === problem.timeCount) time = 0;
    const cell = time * problem.resourceCount + resource;
    this.aimAtHolder(resource, this.random.chance(1 / 2) ? occupants.meetAt[cell]! : occupants.rivalAt(cell));
  }

  /** Either empties one of the times, or fills one. */
  private aimAtBusyTimes(resource: number, times: readonly number[]): void {
    const { problem, occupants } = this.timetable;
    const time = this.random.pick(times);
    const meet = occupants.meetAt[time * problem.resourceCount + resource]!;
    if (meet !== NONE) return this.aimAtHolder(resource, meet);
    this.meet = this.meetOf(resource);
    this.target = time;
    this.resource = resource;
  }

  /** A resource that is busy on too many days gains nothing until one is empty, so this drains the lightest. */
  private aimAtDays(resource: number, groups: readonly (readonly number[])[], crowded: boolean): void {
    const { problem, occupants } = this.timetable;
    let lightest = Infinity;
    let choices = 0;
    for (let group = 0; group < groups.length; group++) {
      const times = groups[group]!;
      let load = 0;
      let meet = NONE;
      for (let at = 0; at < times.length; at++) {
        const other = occupants.meetAt[times[at]! * problem.resourceCount + resource]!;
        if (other !== NONE && this.random.chance(1 / ++load)) meet = other;
      }
      if (load > 0 && load < lightest) {
        lightest = load;
        this.meet = meet;
      }
      if (load > 0 === crowded && times.length > 0 && this.random.chance(1 / ++choices))
        this.target = this.random.pick(times);
    }
    const { dayOf } = this.timetable.days;
    if (crowded && dayOf[this.target] !== dayOf[this.timetable.time.kept[this.meet]!]) this.headway = 1 / lightest;
    this.aimAtHolder(resource, crowded ? this.meet : this.meetOf(resource));
  }

  private aimAtHolder(resource: number, meet: number): void {
    this.meet = meet;
    if (meet !== NONE) this.task = this.seating.taskHolding(meet, resource);
  }
}
