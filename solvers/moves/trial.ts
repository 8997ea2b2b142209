import type { Timetable } from '../engine/timetable.js';

/** The terms on which a move is accepted. Energy is hard amounts at their prices, plus the objective times `softness`. */
export class Trial {
  softness = 0;
  /** The most that the move may add to the energy. */
  allowance = 0;
  /** What the move may yet win back by mending the violation that it is aimed at. */
  hope = 0;
  /** What the last accepted move added to the energy. */
  change = 0;
  /** How many cells and candidates the moves have looked at. */
  looks = 0;

  constructor(private readonly timetable: Timetable) {}

  /** Whether the hard constraints priced so far leave the move a chance. */
  mayBeFeasible(): boolean {
    const { penaltyChange, objectiveChange, objective } = this.timetable.gauges;
    const limit = this.allowance + this.hope;
    return penaltyChange <= limit && penaltyChange + (objectiveChange - objective) * this.softness <= limit;
  }

  /** Whether everything priced so far does. */
  mayPass(): boolean {
    const { penaltyChange, objectiveChange } = this.timetable.gauges;
    return penaltyChange + objectiveChange * this.softness <= this.allowance + this.hope;
  }

  reject(): false {
    this.timetable.undo();
    return false;
  }

  /** Commits a complete move if it is within the allowance, and undoes it if not. */
  decide(): boolean {
    const { timetable } = this;
    timetable.busy.settle();
    const change = timetable.gauges.penaltyChange + timetable.gauges.objectiveChange * this.softness;
    if (change > this.allowance) return this.reject();
    this.change = change;
    timetable.commit();
    return true;
  }
}
