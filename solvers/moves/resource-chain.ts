import { NONE } from '../../xhstt/model.js';
import type { Timetable } from '../engine/priced-timetable.js';
import type { Trial } from './move-trial.js';
import type { Seating } from './seating.js';

/**
 * Gives a task another resource. The tasks that hold that resource at the same times take the first task's old one in
 * exchange, and so on, as in a Kempe chain; or they look for any that is free.
 */
export class ResourceChain {
  /** Whether a task takes its mates along, so that an assignment is not split. */
  takesMates = false;
  /** How many tasks may be in the chain before those in the way are left to look for a free resource. */
  reach = 1;
  /** Whether the tasks in the way are left alone, to clash. */
  clashes = false;

  /** The first `size` entries are the chain's tasks, and the resource that each is to take: NONE for any. */
  private readonly tasks: Int32Array;
  private readonly wanted: Int32Array;
  private readonly inChain: Uint8Array;
  private size = 0;

  constructor(
    private readonly timetable: Timetable,
    private readonly trial: Trial,
    private readonly seating: Seating,
  ) {
    const tasks = timetable.problem.meetOfTask.length;
    this.tasks = new Int32Array(tasks);
    this.wanted = new Int32Array(tasks);
    this.inChain = new Uint8Array(tasks);
  }

  /** `traded`, unless NONE, is a task of `resource` that takes the old resource even though it is not in the way. */
  attempt(task: number, resource: number, traded: number): boolean {
    const { timetable, tasks, wanted } = this;
    const old = timetable.resource.kept[task]!;
    this.size = 0;
    this.addWithMates(task, resource);
    if (traded !== NONE && this.admits(traded, old)) this.addWithMates(traded, old);
    let open = true;
    for (let link = 0; open && !this.clashes && link < this.size; link++) {
      if (wanted[link] !== NONE)
        open = this.clearWay(tasks[link]!, wanted[link]!, wanted[link] === old ? resource : old);
    }
    const { size } = this;
    for (let link = 0; link < size; link++) this.inChain[tasks[link]!] = 0;
    if (!open || !this.affordsWorkload(resource)) return false;
    if (old !== NONE && !this.affordsWorkload(old)) return false;
    for (let link = 0; link < size; link++) timetable.lift(tasks[link]!);
    for (let link = 0; link < size; link++) if (wanted[link] !== NONE) timetable.fill(tasks[link]!, wanted[link]!);
    for (let link = 0; link < size; link++) if (wanted[link] === NONE) timetable.resource.set(tasks[link]!, NONE);
    for (let link = 0; link < size; link++) if (wanted[link] === NONE) this.seating.seat(tasks[link]!);
    return this.trial.decide();
  }

  /** Tries a task with no resource. */
  vacate(task: number): boolean {
    this.timetable.assign(task, NONE);
    return this.trial.decide();
  }

  /** Foresees the commonest reason to reject a chain where teachers are chosen: too much work for one. */
  private affordsWorkload(resource: number): boolean {
    const { timetable, trial, tasks, wanted } = this;
    const { slotOfTask, meetOfTask } = timetable.problem;
    let more = 0;
    for (let link = 0; link < this.size; link++) {
      const task = tasks[link]!;
      const sign = Number(wanted[link] === resource) - Number(timetable.resource.kept[task] === resource);
      more += sign * slotOfTask[task]!.share * timetable.duration.kept[meetOfTask[task]!]!;
    }
    return timetable.slots.overloadPrice(resource, more) <= trial.allowance + trial.hope;
  }

  private admits(task: number, resource: number): boolean {
    return resource !== NONE && this.timetable.problem.slotOfTask[task]!.admits[resource] === 1;
  }

  private add(task: number, resource: number): void {
    if (this.inChain[task] === 1) return;
    this.inChain[task] = 1;
    this.tasks[this.size] = task;
    this.wanted[this.size++] = resource;
  }

  private addWithMates(task: number, resource: number): void {
    this.add(task, resource);
    if (!this.takesMates) return;
    const { problem, duration } = this.timetable;
    const { mates } = problem.slotOfTask[task]!;
    for (let at = 0; at < mates.length; at++) {
      const slot = problem.slots[mates[at]!]!;
      const unit = problem.units[slot.unit]!;
      if (slot.admits[resource] === 0) continue;
      for (let meet = unit.firstMeet; meet < unit.firstMeet + unit.duration; meet++) {
        const mate = problem.firstTask[meet]! + slot.position;
        if (duration.kept[meet]! > 0 && this.timetable.resource.kept[mate] !== resource) this.add(mate, resource);
      }
    }
  }

  /** False if `resource` is preassigned to something in the way. */
  private clearWay(task: number, resource: number, exchange: number): boolean {
    const { problem, occupants, time, duration } = this.timetable;
    const meet = problem.meetOfTask[task]!;
    const start = time.kept[meet]!;
    if (start === NONE) return true;
    for (let at = start; at < start + duration.kept[meet]!; at++) {
      const holder = occupants.meetAt[at * problem.resourceCount + resource]!;
      if (holder === NONE) continue;
      const held = this.seating.taskHolding(holder, resource);
      if (held === NONE) return false;
      if (this.inChain[held] === 1) continue;
      if (this.size < this.reach && this.admits(held, exchange)) this.addWithMates(held, exchange);
      else this.add(held, NONE);
    }
    return true;
  }
}
