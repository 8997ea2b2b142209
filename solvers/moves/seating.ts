import { NONE } from '../../xhstt/model.js';
import type { Timetable } from '../engine/priced-timetable.js';
import type { Random } from '../random-numbers.js';
import type { Trial } from './move-trial.js';

/** How many holders of a wanted resource are asked to take another. */
const MOST_REQUESTS = 4;

/** Finds resources for tasks that have been lifted. */
export class Seating {
  private readonly waiting: Int32Array;

  constructor(
    private readonly timetable: Timetable,
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.waiting = new Int32Array(timetable.problem.meetOfTask.length);
  }

  /**
   * Fills the tasks of the edited meets. Each keeps what its meet's `origin` held, where that is free.
   * False if it gave up, as the trial has no chance.
   */
  refill(origin: Int32Array): boolean {
    const { timetable, waiting } = this;
    const { time, duration, resource, busy } = timetable;
    const { firstTask } = timetable.problem;
    let count = 0;
    timetable.liftTasks();
    for (let entry = 0; entry < time.size; entry++) {
      const meet = time.changed[entry]!;
      if (duration.now[meet] === 0) continue;
      const offset = firstTask[origin[meet]!]! - firstTask[meet]!;
      for (let task = firstTask[meet]!; task < firstTask[meet + 1]!; task++) {
        const held = resource.kept[task + offset]!;
        const stays =
          time.now[meet] === NONE || (held !== NONE && busy.isFree(held, time.now[meet]!, duration.now[meet]!));
        if (stays) timetable.fill(task, held);
        else waiting[count++] = task;
      }
    }
    for (let entry = 0; entry < count; entry++) {
      this.seat(waiting[entry]!);
      if (!this.trial.mayPass(0)) return false;
    }
    return true;
  }

  /** Fills a lifted task with a free resource, one that can be freed, or none. */
  seat(task: number): void {
    const free = this.findFree(task);
    this.timetable.fill(task, free === NONE ? this.makeRoom(task) : free);
  }

  /** The task of a meet that holds a resource, or NONE. */
  taskHolding(meet: number, resource: number): number {
    const { firstTask } = this.timetable.problem;
    for (let task = firstTask[meet]!; task < firstTask[meet + 1]!; task++) {
      if (this.timetable.resource.now[task] === resource) return task;
    }
    return NONE;
  }

  /** A candidate that is free and has workload to spare; if possible, one that the slot's mates use. */
  private findFree(task: number): number {
    const { problem, busy, slots } = this.timetable;
    const meet = problem.meetOfTask[task]!;
    const slot = problem.slotOfTask[task]!;
    const time = this.timetable.time.now[meet]!;
    const duration = this.timetable.duration.now[meet]!;
    const { candidates } = slot;
    let found = NONE;
    for (let left = candidates.length, at = this.random.below(left); left > 0; left--) {
      const resource = candidates[at]!;
      if (++at === candidates.length) at = 0;
      if (time !== NONE && !busy.isFree(resource, time, duration)) continue;
      if (!slots.hasRoom(resource, slot, duration)) continue;
      if (slot.mates.length === 0 || slots.isInUse(resource, slot)) return resource;
      if (found === NONE) found = resource;
    }
    return found;
  }

  /** Frees a candidate by giving its holder another resource. */
  private makeRoom(task: number): number {
    const { timetable } = this;
    const { problem, occupants } = timetable;
    const meet = problem.meetOfTask[task]!;
    const { candidates } = problem.slotOfTask[task]!;
    const time = timetable.time.now[meet]!;
    const duration = timetable.duration.now[meet]!;
    if (time === NONE) return NONE;
    const requests = Math.min(MOST_REQUESTS, candidates.length);
    for (let request = 0, first = this.random.below(candidates.length); request < requests; request++) {
      const resource = candidates[(first + request) % candidates.length]!;
      const holder = occupants.meetAt[time * problem.resourceCount + resource]!;
      const held = holder === NONE ? NONE : this.taskHolding(holder, resource);
      if (held === NONE || held === task) continue;
      const slot = problem.slotOfTask[held]!;
      if (slot.mates.length > 0 || (slot.candidates === candidates && duration === 1)) continue;
      const other = this.findFree(held);
      if (other === NONE) continue;
      timetable.assign(held, other);
      if (timetable.busy.isFree(resource, time, duration)) return resource;
    }
    return NONE;
  }
}
