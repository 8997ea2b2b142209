/** Submits runs as job arrays, in parts where the cluster limits how many jobs may be queued. */
import { randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { RunKey } from '../../results/record.js';
import { isFolder, writeFileAtomically } from '../../support/files.js';
import { count } from '../../support/phrases.js';
import { slurmFolder } from '../competition/folders.js';
import type { RunSetup } from '../execution/run-setup.js';
import { footprintOf } from '../sandbox/copying/footprint.js';
import type { Session } from '../session/session.js';
import type { Batch } from './batch.js';
import { cancelJob, maxArraySize, SlurmError, submitScript, type TaskState } from './client.js';
import { placementOptions, type Placement } from './placement.js';
import type { Recovery } from './recovery.js';
import { optionValue } from './sbatch-options.js';
import { arrayScript } from './script.js';
import { batchFile, instanceFile, SCRIPT_NAME, writeVersioned } from './spool.js';

/** A full queue is fed again once it is down to this share, so that the arrays do not shrink to single tasks. */
const REFILL_AT = 0.75;

export interface FeederOptions {
  /** With the submissions built. */
  readonly setup: RunSetup;
  /** The organizer's sbatch options. */
  readonly lines: readonly string[];
  /** Where a dry run sends its scripts. */
  readonly show?: ((script: string) => void) | undefined;
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, chunk) =>
    items.slice(chunk * size, (chunk + 1) * size),
  );
}

async function copyBytes({ submissions, validator }: RunSetup): Promise<number> {
  // In a dry run a submission may still be an archive.
  const programs = [...submissions, ...(validator ? [validator] : [])].map(({ program }) => program);
  const footprints = await Promise.all(programs.filter(({ dir }) => dir && isFolder(dir)).map(footprintOf));
  return Math.max(0, ...footprints);
}

export class Feeder {
  /** The runs that are yet to be submitted. */
  backlog: RunKey[] = [];
  /** How many tasks were queued when Slurm last took no more. */
  private capacity = Infinity;
  private arraySize: number | undefined;
  private queued = 0;
  private lastJob: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly recovery: Recovery,
    private readonly options: FeederOptions,
  ) {}

  /** Submits as much of the backlog as Slurm takes. Returns how many tasks are queued now. */
  async feed(queue: readonly TaskState[]): Promise<number> {
    this.queued = queue.length;
    if (this.backlog.length === 0 || this.queued > this.capacity * REFILL_AT) return this.queued;
    this.lastJob = [...new Set(queue.map(({ jobId }) => jobId))].sort((a, b) => Number(a) - Number(b)).at(-1);
    const groups = new Map<string, RunKey[]>();
    for (const run of this.backlog) {
      const avoided = this.recovery.placement(run.solver).avoid.join();
      if (!groups.get(avoided)?.push(run)) groups.set(avoided, [run]);
    }
    try {
      for (const runs of groups.values()) await this.submitInParts(runs);
    } finally {
      this.backlog = [...groups.values()].flat();
    }
    return this.queued;
  }

  /** Takes from `runs`, which share one placement, those that it has dealt with. */
  private async submitInParts(runs: RunKey[]): Promise<void> {
    const { runsPerTask, arraySize = Infinity } = this.session.competition.settings.slurm;
    const placement = this.recovery.placement(runs[0]!.solver);
    this.arraySize ??= Math.min(arraySize, await maxArraySize(optionValue(this.options.lines, 'clusters')));
    for (let size = this.arraySize; runs.length > 0;) {
      this.session.caller.signal.throwIfAborted();
      const tasks = chunks(runs.slice(0, size * runsPerTask), runsPerTask);
      try {
        await this.submit(tasks, placement);
        runs.splice(0, size * runsPerTask);
      } catch (error) {
        const kind = error instanceof SlurmError ? error.kind : undefined;
        // Every node that could take them has failed at it, so they stay pending.
        if (kind === 'no-node' && placement.avoid.length > 0) return void runs.splice(0);
        // The cluster's table of jobs empties by itself. An account that may not queue even one job never will.
        const full = kind === 'cluster-full' || (kind === 'queue-full' && (tasks.length > 1 || this.queued > 0));
        if (!full) throw error;
        if (tasks.length === 1) return void (this.capacity = this.queued);
        size = Math.ceil(tasks.length / 2);
      }
    }
  }

  private async submit(tasks: readonly RunKey[][], placement: Placement): Promise<void> {
    const { competition, caller } = this.session;
    const { setup, lines, show } = this.options;
    const settings = competition.settings.slurm;
    const name = `itc-${randomBytes(6).toString('hex')}`;
    const folder = join(slurmFolder(competition), name);
    const options = [...lines, ...placementOptions(placement, lines, setup.limits.cores)];
    const job = { name, folder, options, tasks: tasks.length, copyBytes: await copyBytes(setup) };
    const script = arrayScript(job, setup.limits, settings);
    if (show) return show(script);
    writeFileAtomically(join(folder, SCRIPT_NAME), script);
    writeVersioned(batchFile(folder), {
      setup,
      tasks: this.withInstances(tasks),
      clusters: optionValue(lines, 'clusters'),
      placement: this.recovery.placement(),
    } satisfies Batch);
    try {
      // A throttle holds within one array, so throttled arrays take turns.
      this.lastJob = await submitScript(
        folder,
        SCRIPT_NAME,
        settings.throttle === undefined ? undefined : this.lastJob,
      );
    } catch (error) {
      const kind = error instanceof SlurmError ? error.kind : undefined;
      // sbatch was ended between two tries, but on a slow machine the second may have got through.
      if (kind === 'cluster-full') await cancelJob(name, optionValue(lines, 'clusters'));
      if (kind !== 'no-answer') rmSync(folder, { recursive: true });
      throw error;
    }
    this.queued += tasks.length;
    caller.tell(`Submitted job array ${this.lastJob}: ${count(tasks.length, 'task')}.`);
  }

  /** Puts the runs' instances in the shared folder. */
  private withInstances(tasks: readonly RunKey[][]): Batch['tasks'] {
    const { competition, lineup } = this.session;
    const needed = new Set(tasks.flat().map(({ instance }) => instance));
    const instances = new Map(lineup.instances.filter(({ id }) => needed.has(id)).map((one) => [one.id, one]));
    for (const { hash, fileName, content } of instances.values()) {
      const file = instanceFile(slurmFolder(competition), hash, fileName);
      if (!existsSync(file)) writeFileAtomically(file, content());
    }
    return tasks.map((task) =>
      task.map(({ solver, instance, seed }) => {
        const { hash, fileName } = instances.get(instance)!;
        return { solver, instance, seed, instanceHash: hash, fileName };
      }),
    );
  }
}
