import type { ConstraintOf, ConstraintType, SlotPoint } from '../constraint-model.js';
import type { Deviation } from './deviation.js';
import type { Timetable } from './timetable.js';
import type { Subject } from './violation.js';

/** How one constraint type is judged. */
export interface Rule<Type extends ConstraintType, Point = number> {
  points(constraint: ConstraintOf<Type>): readonly Point[];
  subject(point: Point): Subject;
  /** Adds the point's terms to `deviation`. */
  measure(constraint: ConstraintOf<Type>, point: Point, timetable: Timetable, deviation: Deviation): void;
  /** For a point that deviates: what is wrong, to follow the subject's name, and at which times. */
  explain(
    constraint: ConstraintOf<Type>,
    point: Point,
    timetable: Timetable,
  ): [words: string, times?: readonly number[]];
}

export const onEvents = {
  points: (constraint: { events: readonly number[] }): readonly number[] => constraint.events,
  subject: (index: number): Subject => ({ kind: 'events', index }),
};

export const onSlots = {
  points: (constraint: { slots: readonly SlotPoint[] }): readonly SlotPoint[] => constraint.slots,
  subject: ({ event }: SlotPoint): Subject => ({ kind: 'events', index: event }),
};

export const onEventGroups = {
  points: (constraint: { eventGroups: readonly number[] }): readonly number[] => constraint.eventGroups,
  subject: (index: number): Subject => ({ kind: 'eventGroups', index }),
};

export const onResources = {
  points: (constraint: { resources: readonly number[] }): readonly number[] => constraint.resources,
  subject: (index: number): Subject => ({ kind: 'resources', index }),
};
