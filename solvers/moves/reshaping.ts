import { NONE } from '../../xhstt/model.js';
import { startKey, type Unit } from '../engine/formulation/search-problem.js';
import type { Timetable } from '../engine/priced-timetable.js';
import type { Trial } from './move-trial.js';
import type { Seating } from './seating.js';

/** Edits the times and durations of meets, splitting and merging them, and takes the result through its trial. */
export class Reshaping {
  /** By edited meet, the meet whose resources it inherits. */
  private readonly origin: Int32Array;

  constructor(
    private readonly timetable: Timetable,
    private readonly trial: Trial,
    private readonly seating: Seating,
  ) {
    this.origin = new Int32Array(timetable.problem.unitOfMeet.length);
  }

  allows(unit: Unit, duration: number, start: number): boolean {
    const { allowed, timeCount } = this.timetable.problem;
    return start >= 0 && start < timeCount && allowed[startKey(unit, duration, start, timeCount)] === 1;
  }

  /** Gives the `length` times of a meet from `offset` on the start `target`. The rest stays, as meets of its own. */
  movePart(meet: number, offset: number, length: number, target: number): void {
    const { time, duration } = this.timetable;
    const start = time.kept[meet]!;
    const rest = duration.kept[meet]! - offset - length;
    this.timetable.edit(meet, target, length);
    this.origin[meet] = meet;
    if (offset > 0) this.spawn(meet, start, offset);
    if (rest > 0) this.spawn(meet, start === NONE ? NONE : start + offset + length, rest);
  }

  /** Merges each edited meet with a neighbour of the same unit, where the longer piece is allowed. */
  mergeNeighbours(): void {
    const { timetable } = this;
    const time = timetable.time.now;
    const duration = timetable.duration.now;
    for (let entry = 0, edited = timetable.time.size; entry < edited; entry++) {
      const meet = timetable.time.changed[entry]!;
      const unit = timetable.problem.unitOfMeet[meet]!;
      if (!unit.flexible || time[meet] === NONE) continue;
      for (let other = unit.firstMeet; other < unit.firstMeet + unit.duration; other++) {
        if (time[other] === NONE) continue;
        if (time[other]! + duration[other]! !== time[meet] && time[meet]! + duration[meet]! !== time[other]) continue;
        const start = Math.min(time[meet]!, time[other]!);
        const length = duration[meet]! + duration[other]!;
        if (!this.allows(unit, length, start)) continue;
        timetable.edit(meet, start, length);
        timetable.edit(other, NONE, 0);
      }
    }
  }

  /**
   * Prices the edits, giving up as early as it can. True if they were accepted. `forecast` is the least that they can
   * add for the preassigned resources.
   */
  conclude(forecast = -Infinity): boolean {
    const { timetable, trial } = this;
    timetable.priceEvents();
    if (!trial.mayPass(forecast)) return trial.reject();
    timetable.pricePreassigned();
    if (timetable.problem.slots.length === 0) return trial.decide();
    return trial.mayPass(0) && this.seating.refill(this.origin) ? trial.decide() : trial.reject();
  }

  private spawn(parent: number, start: number, length: number): void {
    let meet = this.timetable.problem.unitOfMeet[parent]!.firstMeet;
    while (this.timetable.duration.now[meet] !== 0) meet++;
    this.timetable.edit(meet, start, length);
    this.origin[meet] = parent;
  }
}
