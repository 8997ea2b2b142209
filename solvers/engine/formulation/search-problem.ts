/**
 * An instance as the search sees it. Linked events form one unit. A unit of duration D owns D meets, of which those
 * with a duration above 0 are its pieces. Each meet has one task for each open slot of its unit.
 */
import type { Constraint, ConstraintOf, ConstraintType } from '../../../xhstt/constraint-model.js';
import type { Instance } from '../../../xhstt/model.js';

export interface Unit {
  readonly index: number;
  /** Equal for units that are interchangeable. */
  readonly kind: number;
  readonly events: readonly number[];
  readonly duration: number;
  /** The preassigned start, or NONE. */
  readonly time: number;
  readonly firstMeet: number;
  /** Preassigned resources, once for each slot that they fill. Of twins, only the first. */
  readonly resources: readonly number[];
  /** Those of `resources` that should not clash, without repeats. */
  readonly exclusive: readonly number[];
  readonly slots: readonly OpenSlot[];
  /** The durations of its pieces at the start of the search. */
  readonly split: readonly number[];
  /** Whether the search may split and merge its pieces. */
  readonly flexible: boolean;
  /** By duration, the starts that the hard constraints allow. */
  readonly starts: readonly (readonly number[])[];
}

export interface OpenSlot {
  readonly index: number;
  readonly unit: number;
  /** Its position in the unit's `slots`. */
  readonly position: number;
  readonly event: number;
  /** Its position in the event's `slots`. */
  readonly eventSlot: number;
  /** The resources that the hard constraints allow. Equal lists are the same object. */
  readonly candidates: readonly number[];
  /** By resource, 1 for the candidates. */
  readonly admits: Uint8Array;
  /** The workload for each time of duration. */
  readonly share: number;
  /** The slots, this one included, that should all hold one resource; empty if nothing asks for that. */
  readonly mates: readonly number[];
}

export interface Problem {
  readonly instance: Instance;
  readonly timeCount: number;
  readonly resourceCount: number;
  readonly units: readonly Unit[];
  readonly slots: readonly OpenSlot[];
  readonly unitOfEvent: readonly Unit[];
  readonly unitOfMeet: readonly Unit[];
  /** By event and position in its `slots`; undefined for a preassigned slot. */
  readonly slotOfEvent: readonly (readonly (OpenSlot | undefined)[])[];
  /** By meet, with one more entry at the end. */
  readonly firstTask: Int32Array;
  readonly meetOfTask: Int32Array;
  readonly slotOfTask: readonly OpenSlot[];
  /** The resources that are priced, each with how many twins it stands for, itself included. */
  readonly copies: ReadonlyMap<number, number>;
  /** 1 at `startKey` where the unit's `starts` has that start. */
  readonly allowed: Uint8Array;
}

/** A number for each (unit, duration, start), below the number of meets times the number of times. */
export function startKey(unit: Unit, duration: number, start: number, timeCount: number): number {
  return (unit.firstMeet + duration - 1) * timeCount + start;
}

/** The constraints of one type that can cost anything. */
export function constraintsOf<Type extends ConstraintType>(instance: Instance, type: Type): ConstraintOf<Type>[] {
  const wanted = (constraint: Constraint): boolean => constraint.type === type && constraint.weight > 0;
  return instance.constraints.filter(wanted) as unknown as ConstraintOf<Type>[];
}

export function range(count: number, first = 0): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < count; at++) numbers.push(first + at);
  return numbers;
}

/** For each of `count` entities, the rules that name it, once for each time that they do. */
export function rulesByPoint<Rule>(
  count: number,
  rules: readonly Rule[],
  pointsOf: (rule: Rule) => readonly number[],
): Rule[][] {
  const byPoint = Array.from({ length: count }, (): Rule[] => []);
  for (const rule of rules) for (const point of pointsOf(rule)) byPoint[point]!.push(rule);
  return byPoint;
}

/** How often each item occurs. */
export function tally<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
