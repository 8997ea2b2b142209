import { NONE } from '../../../xhstt/model.js';
import { startKey, type Unit } from '../formulation/search-problem.js';
import type { Lists } from '../integer-collections/lists.js';
import type { EventRules } from './event-rules.js';
import type { Gauges } from './gauges.js';
import type { PairRule } from './pair-rules.js';

/** Keeps up the gauges that depend only on the times and durations of pieces. */
export class EventCosts {
  constructor(
    private readonly rules: EventRules,
    private readonly pairRules: readonly (readonly PairRule[])[],
    private readonly gauges: Gauges,
    private readonly timeCount: number,
  ) {}

  /** A duration of 0 stands for no piece. */
  replace(unit: Unit, oldTime: number, oldDuration: number, time: number, duration: number): void {
    const { byStart, startClass } = this.rules;
    const first = unit.index * this.timeCount;
    if (oldTime === NONE || time === NONE || startClass[first + oldTime] !== startClass[first + time]) {
      if (oldTime !== NONE) this.addTo(byStart, first + oldTime, -1);
      if (time !== NONE) this.addTo(byStart, first + time, 1);
    }
    if (oldDuration > 0) this.count(unit, oldTime, oldDuration, -1);
    if (duration > 0) this.count(unit, time, duration, 1);
    if (oldDuration === duration) return;
    if (oldDuration > 0) this.addTo(this.rules.byDuration, unit.firstMeet + oldDuration - 1, -1);
    if (duration > 0) this.addTo(this.rules.byDuration, unit.firstMeet + duration - 1, 1);
  }

  remeasure(unit: Unit, time: Int32Array, duration: Int32Array): void {
    const rules = this.pairRules[unit.index]!;
    for (let at = 0; at < rules.length; at++) {
      const { gauge, measure } = rules[at]!;
      this.gauges.add(gauge, measure(time, duration) - this.gauges.value(gauge));
    }
  }

  /** The gauge that charges a unit for having no time, or NONE. */
  untimedGauge(unit: Unit): number {
    const { starts, items } = this.rules.untimed;
    return starts[unit.index] === starts[unit.index + 1] ? NONE : items[starts[unit.index]!]!;
  }

  /** The hard gauge that most limits how many pieces may start where this one does, or NONE. */
  quotaGauge(unit: number, start: number): number {
    return this.rules.quota[unit * this.timeCount + start]!;
  }

  private count(unit: Unit, time: number, duration: number, sign: number): void {
    const { rules, timeCount } = this;
    if (time === NONE) return this.addTo(rules.untimed, unit.index, sign * duration);
    this.addTo(rules.disliked, startKey(unit, duration, time, timeCount), sign * duration);
  }

  private addTo({ starts, items }: Lists, list: number, change: number): void {
    for (let at = starts[list]!, end = starts[list + 1]!; at < end; at++) this.gauges.add(items[at]!, change);
  }
}
