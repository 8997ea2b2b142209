/** A task on its node: it makes its runs, writes their records, and reports what is in the way. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { versionOf } from '../../results/version.js';
import { describeError, WorkError } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';
import type { RunSetup } from '../competition/session.js';
import { chooseSandbox } from '../execution/choose-sandbox.js';
import { withLanes } from '../execution/lanes.js';
import { RunMaker, SolverUnavailable, ValidatorUnavailable, type Lane } from '../execution/run-maker.js';
import { readMachine } from '../host/machine.js';
import { StuckProcesses } from '../sandbox/faults.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { fileFacts, fingerprint, listFiles } from '../submissions/files.js';
import type { Submission } from '../submissions/submission.js';
import { readBatch, type BatchRun } from './batch.js';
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

/** A bundled solver changes with the harness, which may have been upgraded while the task was queued. */
async function asInstalled(submission: Submission): Promise<Submission> {
  const { builtin, program, settingFacts } = submission;
  if (!builtin) return submission;
  const files = await listFiles(program.dir);
  const print = fingerprint(files);
  if (print === submission.fingerprint) return submission;
  const { hash } = versionOf({ ...settingFacts, ...(await fileFacts(program.dir, files)) });
  return { ...submission, fingerprint: print, hash };
}

function memoryWarning({ limits }: RunSetup): string | undefined {
  const { SLURM_MEM_PER_NODE: perNode, SLURM_MEM_PER_CPU: perCpu, SLURM_CPUS_ON_NODE: cpus } = process.env;
  const granted = (Number(perNode) || Number(perCpu) * Number(cpus)) * MiB;
  if (!(granted <= limits.memoryLimit)) return undefined;
  return `Slurm grants a task ${formatBytes(granted)}, too little for a solver's ${formatBytes(limits.memoryLimit)} and the harness. Ask for more in "slurm.options".`;
}

async function makeRuns(task: Task, runs: readonly BatchRun[], maker: RunMaker, lane: Lane): Promise<void> {
  const { folder, index, reporter, interrupt } = task;
  const unavailable = new Set<string>();
  for (const [position, { instanceHash: hash, fileName, ...key }] of runs.entries()) {
    const file = join(folder, recordName(index, position));
    // A requeued task starts again from the top.
    if (existsSync(file) || unavailable.has(key.solver)) continue;
    const content = readFileSync(instanceFile(dirname(folder), hash, fileName));
    reporter.add('begun', position);
    const [made] = await Promise.allSettled([
      publishing(task, { ...key, budgetSeconds: maker.budgetSeconds }, (onLive) =>
        maker.run(key, { id: key.instance, hash, fileName, content }, lane, interrupt, onLive),
      ),
    ]);
    await sleep(SIGNAL_SETTLE_MS, undefined, { signal: interrupt });
    if (made.status === 'fulfilled') writeRecord(file, { ...made.value, report: reporter.name });
    else if (made.reason instanceof StuckProcesses || made.reason instanceof ValidatorUnavailable) throw made.reason;
    else if (made.reason instanceof SolverUnavailable) {
      unavailable.add(key.solver);
      reporter.add('faults', { of: 'solver', solver: key.solver, cause: describeError(made.reason) });
    } else reporter.add('faults', { of: 'run', position, cause: describeError(made.reason) });
  }
}

/** Throws if this node can make no run at all. */
export async function runTask(task: Task, warn: (message: string) => void): Promise<void> {
  const { folder, index, interrupt } = task;
  const batch = readBatch(folder);
  const setup = { ...batch.setup, submissions: await Promise.all(batch.setup.submissions.map(asInstalled)) };
  const sandbox = await chooseSandbox(setup, warn);
  const obstacle = setup.validator && (await whyCannotStart(setup.validator.program, sandbox));
  if (obstacle) throw new WorkError(`The validator cannot start: ${obstacle}`);
  const tooLittle = memoryWarning(setup);
  if (tooLittle) warn(tooLittle);
  await withLanes(readMachine(), { jobs: 1, setup, sandbox, warn }, async (lanes) => {
    const calibrated = setup.limits.reference !== undefined;
    const hostSeconds = calibrated ? await nodeSeconds(dirname(folder), lanes, interrupt) : undefined;
    await makeRuns(task, batch.tasks[index] ?? [], new RunMaker(setup, sandbox, hostSeconds), lanes[0]!);
  });
}
