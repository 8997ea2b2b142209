import type { Constraint } from '../constraint-model.js';

/** What a cost is filed under, as in an XHSTT report: a position in the instance's array of that name. */
export interface Subject {
  readonly kind: 'resources' | 'events' | 'eventGroups';
  readonly index: number;
}

/** One point of application that costs something. */
export interface Violation {
  readonly constraint: Constraint;
  readonly subject: Subject;
  readonly cost: number;
  /** In words, such as "teacher T3 is idle at Mo_3". */
  readonly description: string;
  /** The times at fault, where the constraint has any. */
  readonly times: readonly number[];
}
