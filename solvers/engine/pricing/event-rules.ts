/** Compiles AssignTime, SplitEvents, DistributeSplitEvents, PreferTimes and SpreadEvents. */
import { NONE } from '../../../xhstt/model.js';
import { constraintsOf, range, startKey, tally, type Problem, type Unit } from '../formulation/search-problem.js';
import { outside } from '../formulation/splits.js';
import { ListsBuilder, type Lists } from '../integer-collections/lists.js';
import { CURVES, LINEAR, type Blame, type GaugePlan } from './gauge-plan.js';

/** The gauges that a piece adds to. */
export interface EventRules {
  /** By unit: its duration, if it has no time. */
  readonly untimed: Lists;
  /** By the unit's first meet plus the duration less one: 1. */
  readonly byDuration: Lists;
  /** By unit times the number of times plus the start: 1. */
  readonly byStart: Lists;
  /** Laid out as `byStart`: equal for a run of starts whose gauges are the same. */
  readonly startClass: Int32Array;
  /** Laid out as `byStart`: the hard one of its gauges with the least maximum, or NONE. */
  readonly quota: Int32Array;
  /** By `startKey`: its duration. */
  readonly disliked: Lists;
}

function unitsOf(problem: Problem, events: readonly number[]): Map<Unit, number> {
  return tally(events.map((event) => problem.unitOfEvent[event]!));
}

function compileAssignTime(problem: Problem, plan: GaugePlan): Lists {
  const lists = new ListsBuilder(problem.units.length);
  for (const rule of constraintsOf(problem.instance, 'AssignTime')) {
    for (const [unit, copies] of unitsOf(problem, rule.events)) {
      lists.push(unit.index, plan.add(rule, copies, { kind: 'untimed', units: [unit] }));
    }
  }
  return lists.build();
}

function compileSplits(problem: Problem, plan: GaugePlan): Lists {
  const lists = new ListsBuilder(problem.unitOfMeet.length);
  for (const rule of constraintsOf(problem.instance, 'SplitEvents')) {
    for (const [unit, copies] of unitsOf(problem, rule.events)) {
      const blame: Blame = { kind: 'pieces', units: [unit] };
      const parent = plan.add(rule, copies, blame);
      const count = plan.add(rule, copies, blame, { ...rule.amount, curve: LINEAR, parent });
      for (const duration of range(unit.duration, 1)) {
        const list = unit.firstMeet + duration - 1;
        lists.push(list, count);
        if (outside(duration, rule.durations.minimum, rule.durations.maximum) > 0) lists.push(list, parent);
      }
    }
  }
  for (const rule of constraintsOf(problem.instance, 'DistributeSplitEvents')) {
    const { duration, minimum, maximum } = rule;
    for (const [unit, copies] of unitsOf(problem, rule.events)) {
      const gauge = plan.add(rule, copies, { kind: 'pieces', units: [unit] }, { minimum, maximum });
      if (duration >= 1 && duration <= unit.duration) lists.push(unit.firstMeet + duration - 1, gauge);
    }
  }
  return lists.build();
}

function compilePreferTimes(problem: Problem, plan: GaugePlan): Lists {
  const { timeCount } = problem;
  const lists = new ListsBuilder(problem.unitOfMeet.length * timeCount);
  for (const rule of constraintsOf(problem.instance, 'PreferTimes')) {
    const times = new Set(range(timeCount).filter((time) => !rule.preferred.has(time)));
    for (const [unit, copies] of unitsOf(problem, rule.events)) {
      const durations = range(unit.duration, 1).filter((duration) => (rule.duration ?? duration) === duration);
      if (durations.length === 0) continue;
      const gauge = plan.add(rule, copies, { kind: 'starts', units: [unit], times });
      for (const duration of durations) {
        for (const time of times) lists.push(startKey(unit, duration, time, timeCount), gauge);
      }
    }
  }
  return lists.build();
}

function compileSpread(problem: Problem, plan: GaugePlan): Lists {
  const { instance, timeCount } = problem;
  const lists = new ListsBuilder(problem.units.length * timeCount);
  const unitsKey = (group: number): string =>
    instance.eventGroups[group]!.members.map((event) => problem.unitOfEvent[event]!.index)
      .sort((a, b) => a - b)
      .join();
  for (const rule of constraintsOf(instance, 'SpreadEvents')) {
    const [curve, sumCurve] = CURVES[rule.costFunction];
    const timeSets = rule.limits.map(({ timeGroup }) => new Set(instance.timeGroups[timeGroup]!.members));
    for (const [key, copies] of tally(rule.eventGroups.map(unitsKey))) {
      const units = key === '' ? [] : key.split(',').map((index) => problem.units[Number(index)]!);
      const mostPieces = units.reduce((sum, unit) => sum + unit.duration, 0);
      const parent = sumCurve === LINEAR ? NONE : plan.add(rule, copies, { kind: 'pieces', units });
      rule.limits.forEach(({ minimum, maximum }, position) => {
        if (minimum === 0 && maximum >= mostPieces) return;
        const times = timeSets[position]!;
        const gauge = plan.add(rule, copies, { kind: 'starts', units, times }, { minimum, maximum, curve, parent });
        for (const unit of units) for (const time of times) lists.push(unit.index * timeCount + time, gauge);
      });
    }
  }
  return lists.build();
}

function findRuns({ starts, items }: Lists): Int32Array {
  const runs = new Int32Array(starts.length - 1);
  for (let list = 1; list < runs.length; list++) {
    const length = starts[list + 1]! - starts[list]!;
    let same = length === starts[list]! - starts[list - 1]!;
    for (let at = starts[list]!; same && at < starts[list + 1]!; at++) same = items[at] === items[at - length];
    runs[list] = same ? runs[list - 1]! : list;
  }
  return runs;
}

function findQuotas({ starts, items }: Lists, { specs }: GaugePlan): Int32Array {
  const quota = new Int32Array(starts.length - 1).fill(NONE);
  for (let list = 0; list < quota.length; list++) {
    for (let at = starts[list]!; at < starts[list + 1]!; at++) {
      const { required, parent, maximum } = specs[items[at]!]!;
      if (!required || parent !== NONE) continue;
      if (quota[list] === NONE || maximum < specs[quota[list]!]!.maximum) quota[list] = items[at]!;
    }
  }
  return quota;
}

export function compileEventRules(problem: Problem, plan: GaugePlan): EventRules {
  const byStart = compileSpread(problem, plan);
  return {
    untimed: compileAssignTime(problem, plan),
    byDuration: compileSplits(problem, plan),
    byStart,
    startClass: findRuns(byStart),
    quota: findQuotas(byStart, plan),
    disliked: compilePreferTimes(problem, plan),
  };
}
