import { NONE } from '../../xhstt/model.js';
import type { Timetable } from '../engine/timetable.js';
import type { Random } from '../random-numbers.js';
import { Focus } from './focus.js';
import { Reshaping } from './reshaping.js';
import { ResourceChain } from './resource-chain.js';
import { Seating } from './seating.js';
import { TimeChain } from './time-chain.js';
import { Trial } from './trial.js';

const AT_HARD = 0.3;
const AT_SOFT = 0.2;
const NEAR = 0;
const CONTENDERS = 3;
const CLASH = 0.2;
const CUT = 0.5;
const REACH = 12;
const SHORT = 0.3;
const KEEP = 0.7;
const RES = 0.3;
const MATES = 0.7;

/** Draws moves and tries them. */
export class Moves {
  readonly trial: Trial;
  count = 0;
  private readonly reshaping: Reshaping;
  private readonly seating: Seating;
  private readonly timeChain: TimeChain;
  private readonly resourceChain: ResourceChain;
  private readonly focus: Focus;
  private readonly resourceShare: number;

  constructor(
    private readonly timetable: Timetable,
    private readonly random: Random,
  ) {
    this.trial = new Trial(timetable);
    this.seating = new Seating(timetable, this.trial, random);
    this.reshaping = new Reshaping(timetable, this.trial, this.seating);
    this.timeChain = new TimeChain(timetable, this.trial, this.reshaping);
    this.resourceChain = new ResourceChain(timetable, this.trial, this.seating);
    this.focus = new Focus(timetable, this.seating, random);
    const { slots } = timetable.problem;
    this.resourceShare = slots.length === 0 ? 0 : slots.some((slot) => slot.mates.length > 0) ? RES : 0.02;
  }

  /** Tries one move on the terms of `trial`. True if it was accepted. */
  attempt(): boolean {
    const { random, trial, timetable } = this;
    const { broken, strained } = timetable.gauges;
    this.count++;
    trial.hope = 0;
    const draw = random.fraction();
    if (draw < AT_HARD) {
      if (broken.size > 0) return this.mend(broken.items[random.below(broken.size)]!);
    } else if (draw < AT_HARD + AT_SOFT && strained.size > 0 && trial.softness > 0) {
      return this.mend(this.pickStrained());
    }
    const { movable, problem } = timetable;
    if (this.resourceShare > 0 && (movable.size === 0 || random.fraction() < this.resourceShare)) {
      const slot = random.pick(problem.slots);
      return this.changeResource(
        problem.firstTask[this.focus.pieceOf(problem.units[slot.unit]!, false)]! + slot.position,
      );
    }
    return movable.size > 0 && this.changeTime(movable.items[random.below(movable.size)]!, NONE);
  }

  /** The dearest of a few soft violations. */
  private pickStrained(): number {
    const { gauges } = this.timetable;
    let dearest = NONE;
    let most = -1;
    for (let draw = 0; draw < CONTENDERS; draw++) {
      const gauge = gauges.strained.items[this.random.below(gauges.strained.size)]!;
      const cost = gauges.amount(gauge) * gauges.price(gauge);
      if (cost <= most) continue;
      dearest = gauge;
      most = cost;
    }
    return dearest;
  }

  private mend(gauge: number): boolean {
    const { focus, trial } = this;
    const { gauges } = this.timetable;
    focus.aim(gauge);
    trial.looks += 8;
    if (focus.meet === NONE) return false;
    if (gauges.isRequired(gauge))
      trial.hope = gauges.price(gauge) * Math.min(gauges.amount(gauge), this.timetable.duration.kept[focus.meet]!);
    else if (focus.task !== NONE) trial.hope = gauges.price(gauge) * trial.softness;
    if (focus.task !== NONE && this.random.below(2) === 0) return this.changeResource(focus.task);
    return this.changeTime(focus.meet, focus.target);
  }

  private changeTime(meet: number, wanted: number): boolean {
    const { random, timeChain, timetable } = this;
    const unit = timetable.problem.unitOfMeet[meet]!;
    const start = timetable.time.kept[meet]!;
    const duration = timetable.duration.kept[meet]!;
    let length = duration;
    let offset = 0;
    timeChain.cuts = random.fraction() < CUT;
    if (timeChain.cuts && unit.flexible && duration > 1 && random.below(4) > 0) {
      length = 1 + random.below(duration - 1);
      offset = random.below(2) * (duration - length);
    }
    const starts = unit.starts[length]!;
    if (starts.length === 0) return false;
    if (wanted === NONE && start !== NONE && random.fraction() < NEAR) {
      const { dayOf, first } = timetable.days;
      wanted = first[dayOf[start]!]! + random.below(first[dayOf[start]! + 1]! - first[dayOf[start]!]!);
    }
    const target = wanted === NONE ? random.pick(starts) : wanted - random.below(2) * random.below(length);
    if (wanted !== NONE && !this.reshaping.allows(unit, length, target)) return false;
    const source = start === NONE ? random.pick(starts) : start + offset;
    timeChain.merges = random.below(16) > 0;
    if (target === source && start !== NONE && (timeChain.merges || length === duration)) return false;
    const draw = random.fraction();
    timeChain.reach = target === source ? 1 : draw < SHORT ? (start === NONE ? 1 : 1 + random.below(3)) : REACH;
    timeChain.clashes = random.fraction() < CLASH;
    timeChain.keepsResources = unit.slots.length + this.resourceShare > 0 && random.fraction() < KEEP;
    return timeChain.attempt(meet, offset, length, source, target);
  }

  private changeResource(task: number): boolean {
    const { random, resourceChain, timetable } = this;
    const { candidates } = timetable.problem.slotOfTask[task]!;
    if (candidates.length === 0) return false;
    const resource = random.pick(candidates);
    resourceChain.takesMates = random.fraction() < MATES;
    if (
      resource === timetable.resource.kept[task] &&
      (!resourceChain.takesMates || timetable.problem.slotOfTask[task]!.mates.length === 0)
    )
      return resourceChain.vacate(task);
    resourceChain.reach = random.below(3) === 0 ? 1 : 24;
    resourceChain.clashes = random.fraction() < CLASH;
    const holder = random.below(3) === 0 ? this.focus.meetOf(resource) : NONE;
    return resourceChain.attempt(task, resource, holder === NONE ? NONE : this.seating.taskHolding(holder, resource));
  }
}
