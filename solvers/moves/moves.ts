import { NONE } from '../../xhstt/model.js';
import type { Timetable } from '../engine/timetable.js';
import type { Random } from '../random-numbers.js';
import { Focus } from './focus.js';
import { Reshaping } from './reshaping.js';
import { ResourceChain } from './resource-chain.js';
import { Seating } from './seating.js';
import { TimeChain } from './time-chain.js';
import { Trial } from './trial.js';

/** The shares of moves that are aimed at a hard and at a soft violation, while there is one. */
const AT_HARD = 0.3;
const AT_SOFT = 0.2;
/** The share that change a resource, where some slots have mates and where none has. */
const RESOURCES_WITH_MATES = 0.3;
const RESOURCES = 0.02;
/** How often a move sets each option of its chain. */
const CLASHES = 0.2;
const CUTS = 0.5;
const MERGES = 0.94;
const KEEPS_RESOURCES = 0.7;
const TAKES_MATES = 0.7;
const SHORT = 0.5;
const WITHIN_DAY = 0.1;
/** The reach of the chains that are not short, in meets and in tasks. */
const TIME_REACH = 14;
const RESOURCE_REACH = 24;
/** Of so many soft violations, a move is aimed at the dearest. */
const CONTENDERS = 3;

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
    const share = slots.some((slot) => slot.mates.length > 0) ? RESOURCES_WITH_MATES : RESOURCES;
    this.resourceShare = slots.length > 0 ? share : 0;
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
      const meet = this.focus.pieceOf(problem.units[slot.unit]!, false);
      return this.changeResource(problem.firstTask[meet]! + slot.position);
    }
    if (movable.size === 0) return false;
    const meet = movable.items[random.below(movable.size)]!;
    return this.changeTime(meet, random.fraction() < WITHIN_DAY ? this.timeOnDayOf(meet) : NONE);
  }

  private timeOnDayOf(meet: number): number {
    const { dayOf, first } = this.timetable.days;
    const start = this.timetable.time.kept[meet]!;
    if (start === NONE) return NONE;
    const day = dayOf[start]!;
    return first[day]! + this.random.below(first[day + 1]! - first[day]!);
  }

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
    const { gauges, duration } = this.timetable;
    focus.aim(gauge);
    trial.looks += 8;
    if (focus.meet === NONE) return false;
    const price = gauges.price(gauge);
    if (gauges.isRequired(gauge)) trial.hope = price * Math.min(gauges.amount(gauge), duration.kept[focus.meet]!);
    else if (focus.task !== NONE) trial.hope = price * trial.softness;
    if (focus.task !== NONE && this.random.below(2) === 0) return this.changeResource(focus.task);
    return this.changeTime(focus.meet, focus.target);
  }

  /** Tries all or part of a meet over the time `wanted`, or with NONE at any start. */
  private changeTime(meet: number, wanted: number): boolean {
    const { random, timeChain, timetable } = this;
    const unit = timetable.problem.unitOfMeet[meet]!;
    const start = timetable.time.kept[meet]!;
    const duration = timetable.duration.kept[meet]!;
    let length = duration;
    let offset = 0;
    timeChain.cuts = random.fraction() < CUTS;
    if (timeChain.cuts && unit.flexible && duration > 1 && random.below(4) > 0) {
      length = 1 + random.below(duration - 1);
      offset = random.below(2) * (duration - length);
    }
    const starts = unit.starts[length]!;
    if (starts.length === 0) return false;
    const target = wanted === NONE ? random.pick(starts) : wanted - random.below(2) * random.below(length);
    if (wanted !== NONE && !this.reshaping.allows(unit, length, target)) return false;
    const source = start === NONE ? random.pick(starts) : start + offset;
    timeChain.merges = random.fraction() < MERGES;
    // Staying put is a move only if it splits the meet.
    if (target === source && start !== NONE && (timeChain.merges || length === duration)) return false;
    if (target === source) timeChain.reach = 1;
    else if (random.fraction() < SHORT) timeChain.reach = start === NONE ? 1 : 1 + random.below(3);
    else timeChain.reach = TIME_REACH;
    timeChain.clashes = random.fraction() < CLASHES;
    timeChain.keepsResources = this.resourceShare > 0 && random.fraction() < KEEPS_RESOURCES;
    return timeChain.attempt(meet, offset, length, source, target);
  }

  private changeResource(task: number): boolean {
    const { random, resourceChain, timetable } = this;
    const { candidates, mates } = timetable.problem.slotOfTask[task]!;
    if (candidates.length === 0) return false;
    const resource = random.pick(candidates);
    resourceChain.takesMates = random.fraction() < TAKES_MATES;
    const alone = !resourceChain.takesMates || mates.length === 0;
    if (alone && resource === timetable.resource.kept[task]) return resourceChain.vacate(task);
    resourceChain.reach = random.below(3) === 0 ? 1 : RESOURCE_REACH;
    resourceChain.clashes = random.fraction() < CLASHES;
    const holder = random.below(3) === 0 ? this.focus.meetOf(resource) : NONE;
    return resourceChain.attempt(task, resource, holder === NONE ? NONE : this.seating.taskHolding(holder, resource));
  }
}
