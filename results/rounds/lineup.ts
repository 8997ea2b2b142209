import { parseInstance } from '../../xhstt/read/archive.js';
import type { ContestInstance } from '../contest.js';
import type { ListedInstance } from '../store/catalog.js';

export interface Entrant {
  readonly name: string;
  /** Ids of the instances that it is left out of. */
  readonly contributed: readonly string[];
}

export interface LineupInstance extends ListedInstance {
  readonly xml: () => string;
  /** Absent where the stored copy stands in. */
  readonly file?: string;
}

/** Who and what a competition holds. */
export interface Lineup {
  readonly name: string;
  readonly entrants: readonly Entrant[];
  readonly instances: readonly LineupInstance[];
  readonly seeds: readonly number[];
  /** Seeds that the competition asks for and that no run has drawn yet. */
  readonly undrawnSeeds: number;
}

export function detailsOf({ id, hash, bestKnown, xml }: LineupInstance): ContestInstance {
  return { id, hash, bestKnown, load: () => parseInstance(xml()) };
}
