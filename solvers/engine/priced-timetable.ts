import { NONE } from '../../xhstt/model.js';
import { range, type Problem } from './formulation/search-problem.js';
import { IndexSet } from './integer-collections/index-set.js';
import { Journal } from './integer-collections/journal.js';
import { Occupants } from './occupants.js';
import { BusyCosts } from './pricing/busy-costs.js';
import { compileBusyRules } from './pricing/busy-rules.js';
import type { Days } from './pricing/days.js';
import { EventCosts } from './pricing/event-costs.js';
import { compileEventRules } from './pricing/event-rules.js';
import { Forecast } from './pricing/forecast.js';
import { GaugePlan } from './pricing/gauge-plan.js';
import { Gauges } from './pricing/gauges.js';
import { compilePairRules } from './pricing/pair-rules.js';
import { SlotCosts } from './pricing/slot-costs.js';
import { compileSlotRules } from './pricing/slot-rules.js';

/**
 * A timetable and its incremental costs. A change goes through these steps, the cheap ones first, and `undo` may
 * abandon it after any of them:
 *
 * 1. `edit` meets, so that each unit's durations still add up;
 * 2. `priceEvents`, then `pricePreassigned`;
 * 3. `liftTasks`, then `fill` each task of the edited meets that have a duration;
 * 4. `assign` any other tasks (a change of resources alone starts here);
 * 5. `busy.settle`, after which `gauges` has the change in cost, and `commit`.
 */
export class Timetable {
  /** By meet. `time.changed` lists the edited meets. */
  readonly time: Journal;
  readonly duration: Journal;
  /** By task. */
  readonly resource: Journal;
  readonly days: Days;
  readonly gauges: Gauges;
  readonly events: EventCosts;
  readonly busy: BusyCosts;
  readonly forecast: Forecast;
  readonly slots: SlotCosts;
  /** These two are as of the last commit. */
  readonly occupants: Occupants;
  readonly movable: IndexSet;
  private readonly alone: readonly (readonly number[])[];

  /** Starts with every unit split and no times or resources but the preassigned ones. */
  constructor(readonly problem: Problem) {
    const { units, unitOfMeet, meetOfTask, timeCount, resourceCount } = problem;
    const plan = new GaugePlan();
    const eventRules = compileEventRules(problem, plan);
    const pairRules = compilePairRules(problem, plan);
    const busyRules = compileBusyRules(problem, plan);
    const slotRules = compileSlotRules(problem, plan);
    this.days = busyRules.days;
    this.gauges = new Gauges(plan, units.length);
    this.events = new EventCosts(eventRules, pairRules, this.gauges, timeCount);
    this.busy = new BusyCosts(busyRules, this.gauges, resourceCount);
    this.forecast = new Forecast(problem, busyRules, this.busy, this.gauges);
    this.slots = new SlotCosts(slotRules, this.gauges);
    this.time = new Journal(unitOfMeet.length, NONE);
    this.duration = new Journal(unitOfMeet.length, 0);
    this.resource = new Journal(meetOfTask.length, NONE);
    const attendances = unitOfMeet.reduce((sum, unit) => sum + unit.resources.length + unit.slots.length, 0);
    this.occupants = new Occupants(timeCount * resourceCount, attendances);
    this.movable = new IndexSet(unitOfMeet.length);
    this.alone = range(resourceCount).map((resource) => [resource]);

    for (const unit of units) unit.split.forEach((duration, at) => this.edit(unit.firstMeet + at, unit.time, duration));
    this.priceEvents();
    this.pricePreassigned();
    meetOfTask.forEach((meet, task) => {
      if (this.duration.now[meet]! > 0) this.fill(task, NONE);
    });
    this.commit();
  }

  /** A meet of duration 0 must have the time NONE. */
  edit(meet: number, time: number, duration: number): void {
    this.time.set(meet, time);
    if (duration !== this.duration.now[meet]) this.duration.set(meet, duration);
  }

  priceEvents(): void {
    const { time, duration, events } = this;
    for (let entry = 0; entry < time.size; entry++) {
      const meet = time.changed[entry]!;
      const unit = this.problem.unitOfMeet[meet]!;
      events.replace(unit, time.kept[meet]!, duration.kept[meet]!, time.now[meet]!, duration.now[meet]!);
      events.remeasure(unit, time.now, duration.now);
    }
  }

  pricePreassigned(): void {
    this.countPreassigned(this.time.kept, this.duration.kept, -1);
    this.countPreassigned(this.time.now, this.duration.now, 1);
    this.busy.settle();
  }

  liftTasks(): void {
    const { time, duration, resource } = this;
    const { firstTask } = this.problem;
    for (let entry = 0; entry < time.size; entry++) {
      const meet = time.changed[entry]!;
      if (duration.kept[meet] === 0) continue;
      for (let task = firstTask[meet]!; task < firstTask[meet + 1]!; task++) {
        this.countTask(task, resource.kept[task]!, time.kept[meet]!, duration.kept[meet]!, -1);
        resource.set(task, NONE);
      }
    }
  }

  fill(task: number, resource: number): void {
    const meet = this.problem.meetOfTask[task]!;
    this.resource.set(task, resource);
    this.countTask(task, resource, this.time.now[meet]!, this.duration.now[meet]!, 1);
  }

  /** Takes one task out of the costs, until it is filled again. */
  lift(task: number): void {
    const meet = this.problem.meetOfTask[task]!;
    this.countTask(task, this.resource.now[task]!, this.time.now[meet]!, this.duration.now[meet]!, -1);
  }

  assign(task: number, resource: number): void {
    this.lift(task);
    this.fill(task, resource);
  }

  commit(): void {
    const { time, duration, resource } = this;
    this.busy.settle();
    this.register(time.kept, duration.kept, resource.kept, false);
    this.register(time.now, duration.now, resource.now, true);
    for (let entry = 0; entry < duration.size; entry++) {
      const meet = duration.changed[entry]!;
      this.movable.include(meet, duration.now[meet]! > 0 && this.problem.unitOfMeet[meet]!.time === NONE);
    }
    time.commit();
    duration.commit();
    resource.commit();
    this.slots.uses.commit();
    this.busy.commit();
    this.gauges.commit();
  }

  undo(): void {
    this.time.undo();
    if (this.duration.size > 0) this.duration.undo();
    if (this.resource.size > 0) {
      this.resource.undo();
      this.slots.uses.undo();
    }
    this.busy.undo();
    this.gauges.undo();
  }

  private countPreassigned(time: Int32Array, duration: Int32Array, sign: number): void {
    const { changed, size } = this.time;
    for (let entry = 0; entry < size; entry++) {
      const meet = changed[entry]!;
      if (time[meet] !== NONE)
        this.busy.count(this.problem.unitOfMeet[meet]!.resources, time[meet]!, duration[meet]!, sign);
    }
  }

  private countTask(task: number, resource: number, time: number, duration: number, sign: number): void {
    this.slots.count(this.problem.slotOfTask[task]!, resource, duration, sign);
    if (resource !== NONE && time !== NONE) this.busy.count(this.alone[resource]!, time, duration, sign);
  }

  /** Enters one version of what has changed in `occupants`, or removes it. */
  private register(time: Int32Array, duration: Int32Array, resource: Int32Array, entering: boolean): void {
    const { unitOfMeet, meetOfTask } = this.problem;
    for (let entry = 0; entry < this.time.size; entry++) {
      const meet = this.time.changed[entry]!;
      this.attend(unitOfMeet[meet]!.resources, meet, time[meet]!, duration[meet]!, entering);
    }
    for (let entry = 0; entry < this.resource.size; entry++) {
      const task = this.resource.changed[entry]!;
      const meet = meetOfTask[task]!;
      if (resource[task] !== NONE)
        this.attend(this.alone[resource[task]!]!, meet, time[meet]!, duration[meet]!, entering);
    }
  }

  private attend(resources: readonly number[], meet: number, time: number, duration: number, entering: boolean): void {
    if (time === NONE) return;
    for (let at = time; at < time + duration; at++) {
      const firstCell = at * this.problem.resourceCount;
      for (let entry = 0; entry < resources.length; entry++) {
        if (entering) this.occupants.enter(firstCell + resources[entry]!, meet);
        else this.occupants.leave(firstCell + resources[entry]!, meet);
      }
    }
  }
}
