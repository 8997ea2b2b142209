import type { RunKey, RunRecord } from '../../results/record.js';
import type { LiveRun } from './live-runs.js';

export interface Pace {
  readonly jobs: number;
  readonly budgetSeconds: number;
}

/** How long-running work speaks to the person waiting for it. */
export interface Progress {
  tell(message: string): void;
  warn(message: string): void;
  /** These runs are about to start. On a cluster the pace is not known beforehand. */
  begin(runs: readonly RunKey[], pace?: Pace): void;
  /** The runs under way at this moment. */
  running(runs: readonly LiveRun[]): void;
  finished(record: RunRecord): void;
}
