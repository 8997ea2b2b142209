import { NONE } from '../../xhstt/model.js';
import type { OpenSlot } from '../engine/formulation/search-problem.js';
import type { Timetable } from '../engine/priced-timetable.js';
import type { Random } from '../random-numbers.js';
import { drawDearViolation } from './dear-violation.js';
import { Focus } from './focus.js';
import { Trial } from './move-trial.js';
import { Reshaping } from './reshaping.js';
import { ResourceChain } from './resource-chain.js';
import { Seating } from './seating.js';
import { TimeChain } from './time-chain.js';

/** The shares of attempts that are aimed at a hard and at a soft violation, while there is one. */
const AT_HARD = 0.3;
const AT_SOFT = 0.2;
const AT_TOLERATED = 0.03;
/** The share that change a resource, where some slots have mates and where none has. */
const RESOURCES_WITH_MATES = 0.5;
const RESOURCES = 0.04;
/** The share of those that is kept for the slots with mates. The others seldom change the cost. */
const MATED = 0.8;
/** Where a violation is traced to a task, the share that change its resource and not its time. */
const MENDS_BY_RESOURCE = 1 / 2;
/** How often an attempt sets each option of its chain. */
const CLASHES = 0.2;
const CUTS = 0.5;
const MERGES = 0.94;
const KEEPS_RESOURCES = 0.7;
const TAKES_MATES = 0.7;
const SHORT = 0.6;
const IMPATIENT = 0.5;
const WITHIN_DAY = 0.1;
const STAYS_WHOLE = 1 / 4;
const SINGLE_TASK = 1 / 3;
const TRADES = 1 / 3;
/**
 * How often a chain runs to its end, however long. Unless aimed elsewhere it stays within a day, where it breaks no
 * limit on a day's lessons. In a tight school little else changes idle times without a clash.
 */
const UNBOUNDED = 0.05;
/** The reach of short and of long time chains, in meets, and of long resource chains, in tasks. */
const SHORT_REACH = 4;
const TIME_REACH = 14;
const RESOURCE_REACH = 24;
/** The most time chains in one attempt. Drawing the meet and the options takes as long as several of them. */
const RUN = 8;
/** How much of its `headway` a move is credited with, and the most in units of its allowance. */
const HEADWAY = 0.7;
const MOST_CREDIT = 4;
/** Of so many soft violations, a move is aimed at the dearest. */
const CONTENDERS = 3;

/** Draws moves and tries them. */
export class Moves {
  readonly trial: Trial;
  /** Whether moves are aimed at soft violations too. */
  mindsObjective = true;
  /** Up to this infeasibility, few are aimed at hard ones. */
  tolerated = 0;
  /** Whether a move may cost more for the headway that it makes. */
  creditsHeadway = false;
  private resourceMoves = 0;
  /** Whether the time chains of this attempt are unbounded. */
  private runsToEnd = false;
  /** A reach that no chain comes to. */
  private readonly everyMeet: number;
  private readonly hasFlexible: boolean;
  private readonly hasSlots: boolean;
  readonly reshaping: Reshaping;
  private readonly seating: Seating;
  private readonly timeChain: TimeChain;
  private readonly resourceChain: ResourceChain;
  private readonly focus: Focus;
  private readonly resourceShare: number;
  private readonly mated: readonly OpenSlot[];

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
    const { slots, units, unitOfMeet } = timetable.problem;
    this.everyMeet = TIME_REACH + unitOfMeet.length;
    this.hasSlots = slots.length > 0;
    this.hasFlexible = units.some((unit) => unit.flexible);
    this.mated = slots.filter((slot) => slot.mates.length > 0);
    this.resourceShare = this.mated.length > 0 ? RESOURCES_WITH_MATES : RESOURCES;
  }

  /** How many moves have been tried. */
  get count(): number {
    return this.timeChain.count + this.resourceMoves;
  }

  /** Tries a few like moves on the terms of `trial`, until one is accepted. True if one was. */
  readonly attempt = (): boolean => {
    const { random, trial, timetable } = this;
    const { broken, strained, infeasibility } = timetable.gauges;
    trial.hope = trial.lateHope = 0;
    const draw = random.fraction();
    if (draw < AT_HARD) {
      const minded = infeasibility > this.tolerated || draw < AT_TOLERATED;
      if (broken.size > 0 && minded) return this.mend(broken.items[random.below(broken.size)]!);
    } else if (draw < AT_HARD + AT_SOFT && strained.size > 0 && this.mindsObjective) {
      return this.mend(drawDearViolation(timetable.gauges, random, CONTENDERS, 'price'));
    }
    const { movable, problem } = timetable;
    if (this.hasSlots && (movable.size === 0 || random.chance(this.resourceShare))) {
      const slot = random.pick(this.mated.length > 0 && random.chance(MATED) ? this.mated : problem.slots);
      const meet = this.focus.pieceOf(problem.units[slot.unit]!, false);
      return this.changeResource(problem.firstTask[meet]! + slot.position);
    }
    if (movable.size === 0) return false;
    this.shapeChain();
    return this.changeTime(movable.items[random.below(movable.size)]!, NONE);
  };

  private mend(gauge: number): boolean {
    const { focus, trial } = this;
    const { gauges, duration } = this.timetable;
    focus.aim(gauge);
    if (focus.meet === NONE) return false;
    const required = gauges.isRequired(gauge);
    const hope = gauges.price(gauge) * Math.min(gauges.amount(gauge), required ? duration.kept[focus.meet]! : 1);
    trial.hope = hope;
    if (focus.task !== NONE) {
      trial.lateHope = hope;
      if (this.random.chance(MENDS_BY_RESOURCE)) return this.changeResource(focus.task);
    }
    if (this.creditsHeadway) {
      trial.allowance += Math.min(HEADWAY * focus.headway * gauges.price(gauge), MOST_CREDIT * trial.allowance);
    }
    this.shapeChain();
    if (focus.resource !== NONE) return this.occupy(focus.resource, focus.target);
    return this.changeTime(focus.meet, focus.target);
  }

  private readonly shapeChain = (): void => {
    const { random, timeChain } = this;
    timeChain.cuts = random.chance(CUTS);
    timeChain.merges = this.hasFlexible && random.chance(MERGES);
    timeChain.reach = random.chance(SHORT) ? SHORT_REACH : TIME_REACH;
    timeChain.patience = random.chance(IMPATIENT) ? 1 + random.below(3) : TIME_REACH;
    this.runsToEnd = random.chance(UNBOUNDED);
    if (this.runsToEnd) timeChain.reach = timeChain.patience = this.everyMeet;
    timeChain.clashes = random.chance(CLASHES);
    timeChain.keepsResources = this.hasSlots && random.chance(KEEPS_RESOURCES);
  };

  /** Tries all or part of a meet at a run of starts: on the day of `wanted`, or with NONE anywhere. */
  private readonly changeTime = (meet: number, wanted: number): boolean => {
    const { random, timeChain, timetable } = this;
    const { dayOf, first } = timetable.days;
    const unit = timetable.problem.unitOfMeet[meet]!;
    const start = timetable.time.kept[meet]!;
    const duration = timetable.duration.kept[meet]!;
    let length = duration;
    let offset = 0;
    if (unit.flexible && timeChain.cuts && duration > 1 && !random.chance(STAYS_WHOLE)) {
      length = 1 + random.below(duration - 1);
      offset = random.below(2) * (duration - length);
    }
    const starts = unit.starts[length]!;
    if (starts.length === 0) return false;
    const source = start === NONE ? starts[random.below(starts.length)]! : start + offset;
    const staysInDay = wanted === NONE && (this.runsToEnd || random.chance(WITHIN_DAY));
    const near = staysInDay ? start : wanted;
    const low = near === NONE ? 0 : first[dayOf[near]!]!;
    const high = near === NONE ? timetable.problem.timeCount : first[dayOf[near]! + 1]!;
    let target =
      near === NONE ? starts[random.below(starts.length)]! : wanted === NONE ? low + random.below(high - low) : wanted;
    for (let left = Math.min(RUN, high - low); left > 0; left--) {
      // Staying put is a move only if it splits the meet.
      const moves = target !== source || start === NONE || (length < duration && !timeChain.merges);
      if (moves && timeChain.attempt(meet, length, source, target)) return true;
      if (++target === high) target = low;
    }
    return false;
  };

  /** Tries some of a resource's meets over a time at which it is free. */
  private readonly occupy = (resource: number, wanted: number): boolean => {
    const { random, timeChain, timetable } = this;
    const { timeCount, resourceCount, unitOfMeet } = timetable.problem;
    for (let looks = timeCount, left = RUN, time = random.below(timeCount); looks > 0 && left > 0; looks--) {
      if (++time === timeCount) time = 0;
      const meet = timetable.occupants.meetAt[time * resourceCount + resource]!;
      if (meet === NONE) continue;
      left--;
      const start = timetable.time.kept[meet]!;
      const accepted =
        timeChain.cuts && unitOfMeet[meet]!.flexible
          ? timeChain.attempt(meet, 1, time, wanted)
          : wanted >= time - start &&
            timeChain.attempt(meet, timetable.duration.kept[meet]!, start, wanted - (time - start));
      if (accepted) return true;
    }
    return false;
  };

  private changeResource(task: number): boolean {
    const { random, resourceChain, timetable } = this;
    const { candidates, mates } = timetable.problem.slotOfTask[task]!;
    this.resourceMoves++;
    if (candidates.length === 0) return false;
    const resource = random.pick(candidates);
    resourceChain.takesMates = random.chance(TAKES_MATES);
    const alone = !resourceChain.takesMates || mates.length === 0;
    if (alone && resource === timetable.resource.kept[task]) return resourceChain.vacate(task);
    resourceChain.reach = random.chance(SINGLE_TASK) ? 1 : RESOURCE_REACH;
    resourceChain.clashes = random.chance(CLASHES);
    const holder = random.chance(TRADES) ? this.focus.meetOf(resource) : NONE;
    return resourceChain.attempt(task, resource, holder === NONE ? NONE : this.seating.taskHolding(holder, resource));
  }
}
