import type { ContestFiles, Entry, SetAside } from './contest.js';
import type { Facts } from './version.js';

/** What a round ranks, whether a database holds it or a published site. */
export interface Results extends Pick<ContestFiles, 'output' | 'savesText'> {
  /** At most one for each solver, instance and seed. Those that are not of the lineup are passed over. */
  readonly entries: readonly Entry[];
  readonly remarks: readonly string[];
  readonly setAside?: readonly SetAside[];
  /** The limits of the runs, by their hash. */
  readonly limits: (hash: string) => Facts | undefined;
}
