import { parseInstance } from '../../xhstt/read/archive.js';
import type { ContestInstance } from '../contest.js';
import type { ListedInstance } from '../store/catalog.js';

export interface Entrant {
  readonly name: string;
  /** Ids of the instances that it is left out of. */
  readonly contributed: readonly string[];
}

export interface FieldInstance extends ListedInstance {
  readonly xml: () => string;
  /** Absent where the stored copy stands in. */
  readonly file?: string;
}

/** Who and what a competition holds. */
export interface Field {
  readonly name: string;
  readonly entrants: readonly Entrant[];
  readonly instances: readonly FieldInstance[];
  readonly seeds: readonly number[];
  /** Seeds that the competition asks for and that no run has drawn yet. */
  readonly undrawnSeeds: number;
}

export function schoolOf({ id, hash, bestKnown, xml }: FieldInstance): ContestInstance {
  return { id, hash, bestKnown, load: () => parseInstance(xml()) };
}
