import type { Timetable } from '../engine/priced-timetable.js';

/** The terms on which a move is accepted. Its cost is what it adds to the gauges' amounts, at their prices. */
export class Trial {
  /** The most that the move may cost. */
  allowance = 0;
  /** What the move may win back by mending the violation that it is aimed at. */
  hope = 0;
  /** The part of that which shows only when the tasks are priced, last of all. */
  lateHope = 0;

  constructor(private readonly timetable: Timetable) {}

  /** Whether what is priced so far, and `more`, leave the move a chance. */
  mayPass(more: number): boolean {
    return this.timetable.gauges.change + more <= this.allowance + this.lateHope;
  }

  reject(): false {
    this.timetable.undo();
    return false;
  }

  /** Commits a complete move if it is within the allowance, and undoes it if not. */
  decide(): boolean {
    const { timetable } = this;
    timetable.busy.settle();
    if (timetable.gauges.change > this.allowance) return this.reject();
    timetable.commit();
    return true;
  }
}
