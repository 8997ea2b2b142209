/** `node task-main.js BATCH_FOLDER TASK`: what a Slurm node runs. It makes the task's runs and writes their records. */
import { randomUUID } from 'node:crypto';
import { existsSync, linkSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WORKLOAD_VERSION } from '../../benchmark/calibration.js';
import { describeError, errorCode } from '../../support/errors.js';
import { sha256 } from '../../support/hash.js';
import { printableLines } from '../../support/printable.js';
import { measureHost } from '../execution/calibrate.js';
import { chooseSandbox } from '../execution/choose-sandbox.js';
import { interruptibly } from '../execution/interrupt.js';
import { withLanes } from '../execution/lanes.js';
import { RunMaker, type Lane } from '../execution/run-maker.js';
import { describeHost, readMachine } from '../host/machine.js';
import {
  batchFile,
  instanceFile,
  readVersioned,
  recordName,
  writeRecord,
  writeVersioned,
  type Batch,
} from './spool.js';

/** Slurm signals a job's processes one by one. A solver that obeys may be gone before this process gets its turn. */
const SIGNAL_SETTLE_MS = 1000;

const say = (message: string): void => console.error(printableLines(message));

/** Tasks that start together on a new node all measure it, under one another's load; the first figure holds for all. */
async function nodeSeconds(spool: string, lanes: readonly Lane[], interrupt: AbortSignal): Promise<number> {
  const { name, cpuModel } = describeHost();
  const file = join(spool, 'calibrations', `${sha256(JSON.stringify([name, cpuModel, WORKLOAD_VERSION]))}.json`);
  if (!existsSync(file)) {
    const draft = `${file}.${randomUUID()}`;
    writeVersioned(draft, { host: name, cpuModel, cpuSeconds: await measureHost(lanes, interrupt) });
    try {
      linkSync(draft, file);
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readVersioned<{ cpuSeconds: number }>(file).cpuSeconds;
}

async function runTask(folder: string, task: number, interrupt: AbortSignal): Promise<void> {
  const spool = dirname(folder);
  const { setup, tasks } = readVersioned<Batch>(batchFile(folder));
  const sandbox = await chooseSandbox(setup, say);
  await withLanes(readMachine(), { jobs: 1, setup, sandbox, warn: say }, async (lanes) => {
    const hostSeconds = setup.limits.reference === undefined ? undefined : await nodeSeconds(spool, lanes, interrupt);
    const maker = new RunMaker(setup, sandbox, hostSeconds);
    for (const [position, { instanceHash: hash, fileName, ...key }] of (tasks[task] ?? []).entries()) {
      const file = join(folder, recordName(task, position));
      // A requeued task starts again from the top.
      if (existsSync(file)) continue;
      const { record, files } = await maker.run(
        key,
        { id: key.instance, hash, fileName, content: readFileSync(instanceFile(spool, hash)) },
        lanes[0]!,
        interrupt,
      );
      await sleep(SIGNAL_SETTLE_MS, undefined, { signal: interrupt });
      writeRecord(file, record, files);
    }
  });
}

try {
  await interruptibly((interrupt) => runTask(process.argv[2]!, Number(process.argv[3]), interrupt));
} catch (error) {
  say(describeError(error));
  process.exitCode = 1;
}
