/** What the scripts in assets/timetable draw from. Entities refer to one another by position, as in the model. */
import { printable } from '../../../support/printable.js';
import { NONE, type Entity, type Instance, type Solution } from '../../../xhstt/model.js';
import { findViolations } from '../../../xhstt/score/score.js';
import { eventColors } from './colors.js';

/** A column of the weekly grid. Where it is not a Day, its cells name their times. */
export interface GridColumn {
  readonly name: string;
  readonly times: readonly number[];
  readonly isDay: boolean;
}

/** The part that all solutions of an instance share. */
export interface InstanceData {
  readonly days: readonly GridColumn[];
  readonly times: readonly string[];
  readonly types: readonly string[];
  readonly resources: readonly { readonly name: string; readonly id: string; readonly type: number }[];
  readonly groups: readonly { readonly name: string; readonly members: readonly number[] }[];
  readonly events: readonly { readonly name: string; readonly color: string }[];
  readonly constraints: readonly { readonly name: string; readonly hard: boolean }[];
}

export interface ViolationData {
  readonly constraint: number;
  readonly cost: number;
  readonly text: string;
  readonly times: readonly number[];
  /** A violation is either a resource's own, or concerns every resource that attends one of `events`. */
  readonly resource: number | undefined;
  readonly events: readonly number[];
}

export interface SolutionData {
  readonly lessons: readonly (readonly [event: number, time: number, duration: number, resources: number[]])[];
  /** Hard ones first, then by cost. */
  readonly violations: readonly ViolationData[];
}

const TIMES_PER_COLUMN = 10;

export const nameOf = ({ name, id }: Entity): string => printable(name.replace(/\s+/g, ' ').trim() || id);

/** A column for each Day, then as many as it takes for the times that are in no Day. */
function gridColumns({ times, timeGroups }: Instance): GridColumn[] {
  const days = timeGroups
    .filter(({ kind, members }) => kind === 'Day' && members.length > 0)
    .sort((a, b) => a.members[0]! - b.members[0]!);
  const inDays = new Set(days.flatMap(({ members }) => members));
  const others = [...times.keys()].filter((time) => !inDays.has(time));
  const columns = days.map((day) => ({ name: nameOf(day), times: day.members, isDay: true }));
  for (let start = 0; start < others.length; start += TIMES_PER_COLUMN) {
    const part = others.slice(start, start + TIMES_PER_COLUMN);
    const name = days.length > 0 ? 'Other times' : `Times ${start + 1} to ${start + part.length}`;
    columns.push({ name, times: part, isDay: false });
  }
  return columns;
}

export function instanceData(instance: Instance): InstanceData {
  const colors = eventColors(instance);
  return {
    days: gridColumns(instance),
    times: instance.times.map(nameOf),
    types: instance.resourceTypes.map(nameOf),
    resources: instance.resources.map((one) => ({ name: nameOf(one), id: printable(one.id), type: one.type })),
    groups: instance.resourceGroups.map((one) => ({ name: nameOf(one), members: one.members })),
    events: instance.events.map((one, at) => ({ name: nameOf(one), color: colors[at]! })),
    constraints: instance.constraints.map((one) => ({ name: nameOf(one), hard: one.required })),
  };
}

export function solutionData(solution: Solution): SolutionData {
  const { constraints, eventGroups } = solution.instance;
  const positions = new Map(constraints.map((constraint, at) => [constraint, at]));
  const violations = findViolations(solution)
    .sort((a, b) => Number(b.constraint.required) - Number(a.constraint.required) || b.cost - a.cost)
    .map(({ constraint, subject: { kind, index }, cost, description, times }) => ({
      constraint: positions.get(constraint)!,
      cost,
      text: printable(description),
      times,
      resource: kind === 'resources' ? index : undefined,
      events: kind === 'eventGroups' ? eventGroups[index]!.members : kind === 'events' ? [index] : [],
    }));
  return {
    lessons: solution.pieces.map(({ event, time, duration, resources }) => [
      event,
      time,
      duration,
      resources.filter((resource) => resource !== NONE),
    ]),
    violations,
  };
}
