/** What tasks must ask of Slurm, beyond the organizer's options, after what earlier tasks found on the nodes. */
import { readFileSync } from 'node:fs';
import { updateJob, type TaskState } from './client.js';
import { optionValue } from './sbatch-options.js';

export interface Placement {
  /** Nodes to keep off. */
  readonly avoid: readonly string[];
  /** How many of Slurm's CPUs make a run's physical cores, where it takes threads for cores; otherwise 1. */
  readonly cpusPerCore: number;
}

export const ANYWHERE: Placement = { avoid: [], cpusPerCore: 1 };

/** These follow the organizer's `lines`, and so must include what those ask for. */
export function placementOptions({ avoid, cpusPerCore }: Placement, lines: readonly string[], cores: number): string[] {
  const options: string[] = [];
  if (avoid.length > 0) {
    const given = optionValue(lines, 'exclude');
    // To sbatch, a list with a slash is the path of a file.
    const excluded = given?.includes('/') ? readFileSync(given, 'utf8').trim().split(/\s+/) : given ? [given] : [];
    options.push(`--exclude=${[...excluded, ...avoid].join()}`);
  }
  const cpus = Math.max(cpusPerCore, cores);
  if (cpus > Number(optionValue(lines, 'cpus-per-task') ?? cores)) options.push(`--cpus-per-task=${cpus}`);
  return options;
}

/** Places anew those of `tasks` that still wait. A broken node fails them so fast that it would get nearly all. */
export async function steerWaitingTasks(
  tasks: readonly TaskState[],
  { avoid, cpusPerCore }: Placement,
  clusters?: string,
): Promise<void> {
  const jobs = new Map(tasks.filter(({ state }) => state === 'PENDING').map((task) => [task.jobId, task]));
  for (const { jobId, excluded } of jobs.values()) {
    if (avoid.length > 0)
      await updateJob(jobId, [`ExcNodeList=${[excluded, ...avoid].filter(Boolean).join()}`], clusters);
    const wider = ['CPUsPerTask', 'MinCPUsNode', 'NumCPUs'].map((name) => `${name}=${cpusPerCore}`);
    if (cpusPerCore > 1) await updateJob(jobId, wider, clusters);
  }
}
