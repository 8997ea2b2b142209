/** What one start of a task tells the submitting side besides its records. A requeued task has several reports. */
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { writeVersioned } from './spool.js';

export type Fault =
  /** No run can be made on this node. */
  | { readonly of: 'node'; readonly cause: string }
  /** The task was given parts of cores, and should have asked for so many CPUs. */
  | { readonly of: 'core'; readonly cpusPerCore: number }
  /** This solver cannot run here, though others may. */
  | { readonly of: 'solver'; readonly solver: string; readonly cause: string }
  /** The host spoilt one run. */
  | { readonly of: 'run'; readonly position: number; readonly cause: string };

export interface TaskReport {
  /** As Slurm names it. */
  readonly node: string;
  readonly warnings: string[];
  readonly faults: Fault[];
  /** The positions in the task of the runs that it began. Each is noted first, so that even a lost node's are known. */
  readonly begun: number[];
  /** The runs that it made a second time, and why. Earlier releases wrote no such list. */
  readonly repeated?: { readonly position: number; readonly cause: string }[];
}

/** The task that a file of this name reports on. */
export function reportedTask(name: string): number | undefined {
  const task = /^report-(\d+)-[\da-f]+\.json$/.exec(name)?.[1];
  return task === undefined ? undefined : Number(task);
}

export class Reporter {
  readonly name: string;
  readonly node = process.env.SLURMD_NODENAME ?? hostname();
  private readonly report: Required<TaskReport> = {
    node: this.node,
    warnings: [],
    faults: [],
    begun: [],
    repeated: [],
  };

  constructor(
    private readonly folder: string,
    task: number,
  ) {
    this.name = `report-${task}-${randomBytes(6).toString('hex')}.json`;
  }

  add<List extends Exclude<keyof TaskReport, 'node'>>(list: List, item: Required<TaskReport>[List][number]): void {
    (this.report[list] as unknown[]).push(item);
    writeVersioned(join(this.folder, this.name), this.report);
  }
}
