/** The submitting side of `itc run --slurm`. */
import { randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runKey, type RunKey } from '../../results/record.js';
import type { StoredRun } from '../../results/store/runs.js';
import { describeError, WorkError } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import { count } from '../../support/phrases.js';
import { missingCases, shuffled } from '../competition/plan.js';
import { slurmFolder, type Session } from '../competition/session.js';
import { refuseUnstartable } from '../execution/local.js';
import type { Progress } from '../execution/progress.js';
import { probeSandbox } from '../sandbox/probe.js';
import { cancelJobs, maxArraySize, queuedTasks, submitScript } from './client.js';
import { Ledger } from './ledger.js';
import { jobScript } from './script.js';
import { batchFile, batchNames, instanceFile, writeVersioned, type Batch } from './spool.js';

const POLL_MS = { first: 1000, longest: 30_000 };
const POLL_FAILURES_IN_A_ROW = 10;

interface Options {
  readonly progress: Progress;
  readonly wait: boolean;
  /** Where a dry run sends its scripts. */
  readonly show?: ((script: string) => void) | undefined;
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, chunk) =>
    items.slice(chunk * size, (chunk + 1) * size),
  );
}

/** A login node may lack what the nodes have, a sandbox included; each node checks again for itself. */
async function checkCommands(session: Session, runs: readonly RunKey[]): Promise<void> {
  if (session.setup.sandbox === 'none') return;
  const probe = await probeSandbox({ ...session.setup, cgroup: false });
  if (probe.available) await refuseUnstartable(session, runs, probe.sandbox);
}

async function submit(
  session: Session,
  runs: readonly RunKey[],
  ledger: Ledger,
  { progress, show }: Options,
): Promise<void> {
  const { competition, lineup, setup } = session;
  const settings = competition.settings.slurm;
  const spool = slurmFolder(competition);
  await checkCommands(session, runs);
  const instances = new Map(lineup.instances.map(({ id, hash, fileName }) => [id, { instanceHash: hash, fileName }]));
  for (const { hash, content } of show ? [] : lineup.instances) {
    if (!existsSync(instanceFile(spool, hash))) writeFileAtomically(instanceFile(spool, hash), content());
  }
  const allTasks = chunks(
    runs.map((run) => ({ ...run, ...instances.get(run.instance)! })),
    settings.runsPerTask,
  );
  // A throttle holds within one array, so throttled arrays take turns.
  let previous = ledger.queue
    .map(({ jobId }) => jobId)
    .sort((a, b) => Number(a) - Number(b))
    .at(-1);
  for (const tasks of chunks(allTasks, Math.min(settings.arraySize ?? Infinity, await maxArraySize()))) {
    const name = `itc-${randomBytes(6).toString('hex')}`;
    const folder = join(spool, name);
    const script = jobScript({ name, folder, tasks: tasks.length }, setup.limits, settings);
    if (show) show(script);
    else {
      writeFileAtomically(join(folder, 'job.sh'), script);
      writeVersioned(batchFile(folder), { setup, tasks } satisfies Batch);
      previous = await submitScript(folder, 'job.sh', settings.throttle === undefined ? undefined : previous).catch(
        (error: unknown) => {
          rmSync(folder, { recursive: true });
          throw error;
        },
      );
      progress.tell(`Submitted job array ${previous}: ${count(tasks.length, 'task')}.`);
    }
  }
}

async function waitForQueue(ledger: Ledger, progress: Progress): Promise<void> {
  let failures = 0;
  for (let pause = POLL_MS.first; ; pause = Math.min(POLL_MS.longest, pause * 1.05)) {
    await sleep(pause);
    try {
      await ledger.refresh((record) => progress.finished(record));
      if (ledger.queue.length === 0) return;
      failures = 0;
    } catch (error) {
      if (!(error instanceof WorkError) || ++failures >= POLL_FAILURES_IN_A_ROW) throw error;
      progress.warn(`${describeError(error)} Trying again.`);
    }
  }
}

/** Imports what is there, submits what is neither done nor queued, and waits if asked to. */
export async function runOnSlurm(session: Session, stored: readonly StoredRun[], options: Options): Promise<void> {
  const { competition, store, lineup, setup } = session;
  const { progress } = options;
  const ledger = new Ledger(slurmFolder(competition), store.runs, stored, options.show !== undefined);
  let imported = 0;
  await ledger.refresh(() => imported++);
  // Slurm fills nodes in the order of the tasks, so the cases are shuffled too: no seed keeps to one kind of node.
  const pending = shuffled(missingCases(lineup, stored), 0)
    .flat()
    .filter((run) => !ledger.isDone(run));
  const queued = ledger.queuedRuns();
  const unqueued = pending.filter((run) => !queued.has(runKey(run)));
  progress.tell(
    `${count(imported, 'run')} imported, ${pending.length - unqueued.length} in the queue, ${unqueued.length} to submit.`,
  );
  if (unqueued.length > 0) {
    if (setup.limits.reference === undefined)
      progress.warn('There is no "reference", so every node gives the time limit as written, whatever its speed.');
    await submit(session, unqueued, ledger, options);
  }
  if (options.show || pending.length === 0) return;
  if (!options.wait) return progress.tell('Run the same command again to import the results.');
  progress.tell('Waiting for the jobs. After Ctrl-C they go on, and the same command picks them up again.');
  progress.begin(pending);
  await waitForQueue(ledger, progress);
  const undone = pending.filter((run) => !ledger.isDone(run));
  if (undone.length === 0) return;
  const log = ledger.logOf(undone[0]!);
  throw new WorkError(
    `${count(undone.length, 'run')} still pending: a task was cancelled, timed out or failed. ` +
      `The same command submits what is missing.${log ? `\n${log}` : ''}`,
  );
}

/** Returns how many tasks were cancelled. It needs no database, so it works while another command waits. */
export async function cancelOnSlurm(spool: string): Promise<number> {
  const queue = await queuedTasks(batchNames(spool));
  await cancelJobs([...new Set(queue.map(({ jobId }) => jobId))]);
  return queue.length;
}
