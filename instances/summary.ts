import type { Cost } from '../support/cost.js';
import { TYPES_OUTSIDE_ROUND_2, type ConstraintType } from '../xhstt/constraint-model.js';
import type { InstanceInFile } from './instance-file.js';

/** One row of the table of instances. */
export interface InstanceSummary {
  readonly instance: string;
  readonly name: string;
  readonly country: string;
  readonly times: number;
  /** How many resources there are of each type, by the type's Id. */
  readonly resources: Readonly<Record<string, number>>;
  readonly events: number;
  /** Of all the events together, in times. */
  readonly duration: number;
  readonly constraintTypes: readonly ConstraintType[];
  readonly fitForRound2: boolean;
  readonly bestKnown: Cost | null;
  readonly file: string;
}

export function summarizeInstance({ instance, bestKnown, place }: InstanceInFile): InstanceSummary {
  const counts = instance.resourceTypes.map(() => 0);
  for (const { type } of instance.resources) counts[type]!++;
  const constraintTypes = [...new Set(instance.constraints.map(({ type }) => type))].sort();
  return {
    instance: instance.id,
    name: instance.metadata.name,
    country: instance.metadata.country,
    times: instance.times.length,
    resources: Object.fromEntries(instance.resourceTypes.map(({ id }, type) => [id, counts[type]!])),
    events: instance.events.length,
    duration: instance.events.reduce((sum, { duration }) => sum + duration, 0),
    constraintTypes,
    fitForRound2: !constraintTypes.some((type) => TYPES_OUTSIDE_ROUND_2.includes(type)),
    bestKnown,
    file: place.file,
  };
}
