/** Compiles OrderEvents, and the links between events of different units. Both are measured afresh on each change. */
import type { Bounds } from '../../../xhstt/constraint-model.js';
import { NONE } from '../../../xhstt/model.js';
import { constraintsOf, type Problem, type Unit } from '../formulation/search-problem.js';
import { outside } from '../formulation/splits.js';
import type { GaugePlan } from './gauge-plan.js';

export interface PairRule {
  readonly gauge: number;
  /** The deviation, given each meet's start and duration. */
  readonly measure: (time: Int32Array, duration: Int32Array) => number;
}

function measureLink(units: readonly Unit[], timeCount: number): PairRule['measure'] {
  const running = new Int32Array(timeCount);
  const lastUnit = new Int32Array(timeCount);
  return (time, duration) => {
    running.fill(0);
    lastUnit.fill(NONE);
    let deviation = 0;
    for (const unit of units) {
      for (let meet = unit.firstMeet; meet < unit.firstMeet + unit.duration; meet++) {
        if (time[meet] === NONE) continue;
        for (let at = time[meet]!; at < time[meet]! + duration[meet]!; at++) {
          if (lastUnit[at] === unit.index) continue;
          lastUnit[at] = unit.index;
          if (++running[at]! === 1) deviation++;
          if (running[at] === units.length) deviation--;
        }
      }
    }
    return deviation;
  };
}

function measureOrder(first: Unit, second: Unit, { minimum, maximum }: Bounds): PairRule['measure'] {
  return (time, duration) => {
    let end = 0;
    let start = Infinity;
    for (let meet = first.firstMeet; meet < first.firstMeet + first.duration; meet++) {
      if (duration[meet] === 0) continue;
      if (time[meet] === NONE) return 0;
      end = Math.max(end, time[meet]! + duration[meet]!);
    }
    for (let meet = second.firstMeet; meet < second.firstMeet + second.duration; meet++) {
      if (duration[meet] === 0) continue;
      if (time[meet] === NONE) return 0;
      start = Math.min(start, time[meet]!);
    }
    return start === Infinity ? 0 : outside(start - end, minimum, maximum);
  };
}

/** By unit, the rules that watch it. */
export function compilePairRules(problem: Problem, plan: GaugePlan): PairRule[][] {
  const { instance, unitOfEvent } = problem;
  const byUnit = problem.units.map((): PairRule[] => []);
  for (const rule of constraintsOf(instance, 'LinkEvents')) {
    for (const group of rule.eventGroups) {
      const units = [...new Set(instance.eventGroups[group]!.members.map((event) => unitOfEvent[event]!))];
      if (units.length < 2) continue;
      const gauge = plan.add(rule, 1, { kind: 'pieces', units });
      const measure = measureLink(units, problem.timeCount);
      for (const unit of units) byUnit[unit.index]!.push({ gauge, measure });
    }
  }
  for (const rule of constraintsOf(instance, 'OrderEvents')) {
    for (const { first, second, separation } of rule.pairs) {
      const units = [unitOfEvent[first]!, unitOfEvent[second]!] as const;
      const gauge = plan.add(rule, 1, { kind: 'pieces', units });
      const measure = measureOrder(...units, separation);
      for (const unit of units) byUnit[unit.index]!.push({ gauge, measure });
    }
  }
  return byUnit;
}
