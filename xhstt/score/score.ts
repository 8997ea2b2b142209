/** The judge: the costs that HSEval gives a solution. */
import type { Cost } from '../../support/cost.js';
import type { Constraint, ConstraintType } from '../constraint-model.js';
import type { Solution } from '../model.js';
import { assignResource } from './constraints/assign-resource.js';
import { assignTime } from './constraints/assign-time.js';
import { avoidClashes } from './constraints/avoid-clashes.js';
import { avoidSplitAssignments } from './constraints/avoid-split-assignments.js';
import { avoidUnavailableTimes } from './constraints/avoid-unavailable-times.js';
import { clusterBusyTimes } from './constraints/cluster-busy-times.js';
import { distributeSplitEvents } from './constraints/distribute-split-events.js';
import { limitBusyTimes } from './constraints/limit-busy-times.js';
import { limitIdleTimes } from './constraints/limit-idle-times.js';
import { limitWorkload } from './constraints/limit-workload.js';
import { linkEvents } from './constraints/link-events.js';
import { orderEvents } from './constraints/order-events.js';
import { preferResources } from './constraints/prefer-resources.js';
import { preferTimes } from './constraints/prefer-times.js';
import { splitEvents } from './constraints/split-events.js';
import { spreadEvents } from './constraints/spread-events.js';
import { Deviation } from './deviation.js';
import type { Rule } from './rule.js';
import { Timetable } from './timetable.js';
import type { Violation } from './violation.js';
import { nameSubject } from './words.js';

const RULES: { [Type in ConstraintType]: Rule<Type, unknown> } = {
  AssignResource: assignResource,
  AssignTime: assignTime,
  AvoidClashes: avoidClashes,
  AvoidSplitAssignments: avoidSplitAssignments,
  AvoidUnavailableTimes: avoidUnavailableTimes,
  ClusterBusyTimes: clusterBusyTimes,
  DistributeSplitEvents: distributeSplitEvents,
  LimitBusyTimes: limitBusyTimes,
  LimitIdleTimes: limitIdleTimes,
  LimitWorkload: limitWorkload,
  LinkEvents: linkEvents,
  OrderEvents: orderEvents,
  PreferResources: preferResources,
  PreferTimes: preferTimes,
  SplitEvents: splitEvents,
  SpreadEvents: spreadEvents,
};

export interface Score extends Cost {
  /** The cost of each constraint, in the instance's order. */
  readonly byConstraint: readonly number[];
}

type OnCost = (rule: Rule<ConstraintType, unknown>, constraint: Constraint, point: unknown, cost: number) => void;

function judge(timetable: Timetable, onCost?: OnCost): Score {
  const deviation = new Deviation();
  const totals = { infeasibility: 0, objective: 0 };
  const byConstraint = timetable.instance.constraints.map((constraint) => {
    if (constraint.weight === 0) return 0;
    const rule = RULES[constraint.type] as Rule<ConstraintType, unknown>;
    let total = 0;
    for (const point of rule.points(constraint)) {
      rule.measure(constraint, point, timetable, deviation);
      if (deviation.sum === 0) continue;
      const cost = constraint.weight * deviation.apply(constraint.costFunction);
      deviation.clear();
      total += cost;
      onCost?.(rule, constraint, point, cost);
    }
    totals[constraint.required ? 'infeasibility' : 'objective'] += total;
    return total;
  });
  return { ...totals, byConstraint };
}

export function scoreSolution(solution: Solution): Score {
  return judge(new Timetable(solution));
}

/** Every point of application that costs something, in words. */
export function findViolations(solution: Solution): Violation[] {
  const timetable = new Timetable(solution);
  const violations: Violation[] = [];
  judge(timetable, (rule, constraint, point, cost) => {
    const subject = rule.subject(point);
    const [words, times = []] = rule.explain(constraint, point, timetable);
    violations.push({
      constraint,
      subject,
      cost,
      description: `${nameSubject(solution.instance, subject)} ${words}`,
      times,
    });
  });
  return violations;
}
