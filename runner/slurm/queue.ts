/** A competition's jobs in Slurm's queue. Each batch, given by its name, is looked for on the clusters that it went to. */
import type { Batch } from './batch.js';
import { cancelJob, taskStates, type TaskState } from './client.js';
import { steerWaitingTasks, type Placement } from './placement.js';

type Batches = ReadonlyMap<string, Batch>;

export async function statesOf(batches: Batches): Promise<TaskState[]> {
  const namesOn = (clusters: string | undefined): string[] =>
    [...batches.keys()].filter((name) => batches.get(name)!.clusters === clusters);
  const places = new Set([...batches.values()].map(({ clusters }) => clusters));
  return (await Promise.all([...places].map((clusters) => taskStates(namesOn(clusters), clusters)))).flat();
}

/** The latest first, since the end of a throttled array starts the next. */
export async function cancelQueued(batches: Batches, queue: readonly TaskState[]): Promise<void> {
  const latestFirst = [...queue].sort((a, b) => Number(b.jobId) - Number(a.jobId));
  for (const name of new Set(latestFirst.map(({ batch }) => batch))) await cancelJob(name, batches.get(name)!.clusters);
}

export async function steerQueued(batches: Batches, queue: readonly TaskState[], placement: Placement): Promise<void> {
  for (const [name, { clusters }] of batches) {
    const tasks = queue.filter(({ batch }) => batch === name);
    await steerWaitingTasks(tasks, placement, clusters);
  }
}
