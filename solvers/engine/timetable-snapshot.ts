import type { Cost } from '../../support/cost.js';
import { NONE, type Piece, type Solution } from '../../xhstt/model.js';
import type { Timetable } from './priced-timetable.js';

/** A copy of a committed timetable, with its cost. */
export class Snapshot implements Cost {
  infeasibility = 0;
  objective = 0;
  private readonly time: Int32Array;
  private readonly duration: Int32Array;
  private readonly resource: Int32Array;

  constructor(private readonly timetable: Timetable) {
    this.time = timetable.time.kept.slice();
    this.duration = timetable.duration.kept.slice();
    this.resource = timetable.resource.kept.slice();
    this.take();
  }

  take(): void {
    const { time, duration, resource, gauges } = this.timetable;
    this.time.set(time.kept);
    this.duration.set(duration.kept);
    this.resource.set(resource.kept);
    this.infeasibility = gauges.infeasibility;
    this.objective = gauges.objective;
  }

  takeIfBetter(): void {
    const { infeasibility, objective } = this.timetable.gauges;
    if (infeasibility > this.infeasibility) return;
    if (infeasibility < this.infeasibility || objective < this.objective) this.take();
  }

  /** Puts the timetable back as it was when this was last taken. */
  restore(): void {
    const { timetable } = this;
    this.time.forEach((time, meet) => timetable.edit(meet, time, this.duration[meet]!));
    timetable.priceEvents();
    timetable.pricePreassigned();
    timetable.liftTasks();
    this.resource.forEach((resource, task) => {
      if (this.duration[timetable.problem.meetOfTask[task]!]! > 0) timetable.fill(task, resource);
    });
    timetable.commit();
  }

  toSolution(): Solution {
    const { instance, unitOfEvent, slotOfEvent, firstTask } = this.timetable.problem;
    const pieces: Piece[] = [];
    instance.events.forEach(({ slots }, event) => {
      const unit = unitOfEvent[event]!;
      for (let meet = unit.firstMeet; meet < unit.firstMeet + unit.duration; meet++) {
        if (this.duration[meet] === 0) continue;
        const resources = slots.map(({ resource }, slot) =>
          resource === NONE ? this.resource[firstTask[meet]! + slotOfEvent[event]![slot]!.position]! : resource,
        );
        pieces.push({ event, duration: this.duration[meet]!, time: this.time[meet]!, resources });
      }
    });
    return { instance, pieces };
  }
}
