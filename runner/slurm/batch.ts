/** One job array, as its folder describes it. */
import type { RunKey } from '../../results/record.js';
import type { RunSetup } from '../execution/run-setup.js';
import type { Placement } from './placement.js';

export interface BatchRun extends RunKey {
  readonly instanceHash: string;
  readonly fileName: string;
}

export interface Batch {
  readonly setup: RunSetup;
  readonly tasks: readonly (readonly BatchRun[])[];
  readonly clusters?: string | undefined;
  /** What held for all of the competition's tasks when it was submitted. */
  readonly placement: Placement;
}
