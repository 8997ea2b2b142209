/** A task on its node: it makes its runs, writes their records, and reports what is in the way. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeError, WorkError } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';
import type { Budget } from '../caller.js';
import { sandboxForRuns } from '../execution/choose-sandbox.js';
import { withLanes } from '../execution/lanes.js';
import { runLoop, type Clerk, type MakeRun, type Setback } from '../execution/run-loop.js';
import { NoMoreRuns, RunMaker } from '../execution/run-maker.js';
import type { RunSetup } from '../execution/run-setup.js';
import { whyTooFewCores } from '../host/cores.js';
import { readMachine } from '../host/machine.js';
import { asInstalled } from '../submissions/bundled.js';
import type { Batch, BatchRun } from './batch.js';
import { publishing } from './live.js';
import { nodeSeconds } from './node-calibration.js';
import { instanceFile, recordName, writeRecord } from './spool.js';
import type { Reporter } from './task-report.js';

/** Slurm signals a job's processes one by one. A solver that obeys may be gone before this process gets its turn. */
const SIGNAL_SETTLE_MS = 1000;
const MiB = 2 ** 20;

export interface Task {
  readonly folder: string;
  readonly index: number;
  readonly reporter: Reporter;
  readonly interrupt: AbortSignal;
}

function memoryWarning({ limits }: RunSetup): string | undefined {
  const { SLURM_MEM_PER_NODE: perNode, SLURM_MEM_PER_CPU: perCpu, SLURM_CPUS_ON_NODE: cpus } = process.env;
  const granted = (Number(perNode) || Number(perCpu) * Number(cpus)) * MiB;
  if (!(granted <= limits.memoryLimit)) return undefined;
  return `Slurm grants a task ${formatBytes(granted)}, too little for a solver's ${formatBytes(limits.memoryLimit)} and the harness. Ask for more in "slurm.options".`;
}

interface TaskRun extends BatchRun {
  readonly position: number;
}

/** Trouble with the shared folder is the node's, and spoils every run on it. */
function inSharedFolder<Result>(use: () => Result): Result {
  try {
    return use();
  } catch (error) {
    throw new NoMoreRuns(describeError(error));
  }
}

/** Writes each record to the shared folder, and reports each setback to the submitting side. */
class TaskClerk implements Clerk<TaskRun> {
  /** Why the node can make no run. */
  fault: string | undefined;

  constructor(
    private readonly task: Task,
    private readonly budget: Budget,
  ) {}

  async attempt({ position, instanceHash: hash, fileName, ...key }: TaskRun, make: MakeRun): Promise<void> {
    const { task, budget } = this;
    const { folder, index, reporter, interrupt } = task;
    const content = inSharedFolder(() => readFileSync(instanceFile(dirname(folder), hash, fileName)));
    inSharedFolder(() => reporter.add('begun', position));
    const made = await publishing(task, { ...key, ...budget }, (onLive) =>
      make({ id: key.instance, hash, fileName, content }, onLive),
    ).finally(() => sleep(SIGNAL_SETTLE_MS, undefined, { signal: interrupt }));
    inSharedFolder(() => writeRecord(join(folder, recordName(index, position)), { ...made, report: reporter.name }));
  }

  repeating({ position }: TaskRun, cause: string): void {
    const { reporter } = this.task;
    inSharedFolder(() => {
      reporter.add('repeated', { position, cause });
      reporter.add('warnings', 'Other work starved a run of CPU, so it was tried once more. That is on its record.');
    });
  }

  /** The submitting side counts a node's faults over all its tasks, and decides when to keep off it. */
  setback({ solver, position }: TaskRun, { reach, cause }: Setback): boolean {
    const { reporter } = this.task;
    if (reach === 'lane' || reach === 'all') this.fault = cause;
    else if (reach === 'solver') reporter.add('faults', { of: 'solver', solver, cause });
    else if (reach !== 'abort') reporter.add('faults', { of: 'run', position, cause });
    return true;
  }
}

/** Throws if this node can make no run at all. */
export async function runTask(task: Task, batch: Batch, warn: (message: string) => void): Promise<void> {
  const { folder, index, interrupt } = task;
  const machine = readMachine();
  const tooFew = whyTooFewCores(machine, batch.setup.limits);
  if (tooFew) throw new WorkError(`${tooFew} Check "slurm.options", or keep to larger nodes with "slurm.constraint".`);
  const setup = { ...batch.setup, submissions: await Promise.all(batch.setup.submissions.map(asInstalled)) };
  const sandbox = await sandboxForRuns(setup, warn);
  const tooLittle = memoryWarning(setup);
  if (tooLittle) warn(tooLittle);
  // A requeued task starts again from the top.
  const runs = (batch.tasks[index] ?? [])
    .map((run, position) => ({ ...run, position }))
    .filter(({ position }) => !existsSync(join(folder, recordName(index, position))));
  await withLanes(machine, { jobs: 1, setup, sandbox, warn }, async (lanes) => {
    const calibrated = setup.limits.reference !== undefined;
    const hostSeconds = calibrated ? await nodeSeconds(dirname(folder), lanes, interrupt) : undefined;
    const maker = new RunMaker(setup, sandbox, hostSeconds);
    const clerk = new TaskClerk(task, maker.budget);
    await runLoop(runs, { maker, lanes, clerk, interrupt });
    if (clerk.fault !== undefined) throw new WorkError(clerk.fault);
  });
}
