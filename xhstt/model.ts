/**
 * The indexed model of an XHSTT instance and its solutions. Entities refer to one another by their position in the
 * instance's arrays, which is their order in the file.
 */
import type { Constraint } from './constraint-model.js';

/** Stands for "no time" in a piece and "no resource" in a slot. */
export const NONE = -1;

export interface Entity {
  readonly id: string;
  readonly name: string;
}

/** `members` is a set: ascending, without repeats. */
export interface Group extends Entity {
  readonly members: readonly number[];
}

export interface TimeGroup extends Group {
  readonly kind: 'Week' | 'Day' | 'TimeGroup';
}

export interface EventGroup extends Group {
  readonly kind: 'Course' | 'EventGroup';
}

export interface ResourceGroup extends Group {
  readonly type: number;
}

export interface Resource extends Entity {
  readonly type: number;
}

/** A place for one resource in an event; the specification says "event resource". */
export interface Slot {
  readonly role: string | undefined;
  readonly type: number;
  /** The preassigned resource, or NONE for an open slot. */
  readonly resource: number;
  readonly workload: number;
}

export interface Event extends Entity {
  readonly duration: number;
  /** The `Color` attribute as written. */
  readonly color?: string | undefined;
  /** The preassigned start, or NONE. */
  readonly time: number;
  /** The event's own slots, then one for each member of its resource groups. */
  readonly slots: readonly Slot[];
}

export interface InstanceMetadata {
  readonly name: string;
  readonly contributor: string;
  readonly date: string;
  readonly country: string;
  readonly description: string;
}

export interface Instance {
  readonly id: string;
  readonly metadata: InstanceMetadata;
  readonly times: readonly Entity[];
  readonly timeGroups: readonly TimeGroup[];
  readonly resourceTypes: readonly Entity[];
  readonly resourceGroups: readonly ResourceGroup[];
  readonly resources: readonly Resource[];
  readonly eventGroups: readonly EventGroup[];
  readonly events: readonly Event[];
  readonly constraints: readonly Constraint[];
  /** Positions by Id. */
  readonly index: Readonly<Record<'times' | 'resources' | 'events', ReadonlyMap<string, number>>>;
  /** The `<Instance>` element, with its content unchanged, in the strict form that HSEval reads. */
  readonly xml: string;
}

/** One part of an event in a timetable; the specification says "solution event". */
export interface Piece {
  readonly event: number;
  readonly duration: number;
  /** The start, or NONE. */
  readonly time: number;
  /** What each of the event's slots holds, preassigned ones included: a resource, or NONE. */
  readonly resources: readonly number[];
}

/** A valid, complete timetable: each event's pieces add up to its duration, and preassignments are filled in. */
export interface Solution {
  readonly instance: Instance;
  readonly pieces: readonly Piece[];
}
