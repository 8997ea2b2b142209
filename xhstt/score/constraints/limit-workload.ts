import { miss } from '../deviation.js';
import { onResources, type Rule } from '../rule.js';
import { wanted } from '../words.js';

/** HSEval's allowance for the rounding in a sum of fractional workloads. */
const TOLERANCE = 0.001;

export const limitWorkload: Rule<'LimitWorkload'> = {
  ...onResources,
  measure(constraint, resource, { workload }, deviation) {
    deviation.add(Math.ceil(miss(workload[resource]!, constraint) - TOLERANCE));
  },
  explain(constraint, resource, timetable) {
    const workload = timetable.workload[resource]!;
    return [`has a workload of ${Number(workload.toFixed(3))} (${wanted(workload, constraint)})`];
  },
};
