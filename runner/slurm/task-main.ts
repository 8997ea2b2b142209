/** `node task-main.js BATCH_FOLDER TASK`: what a Slurm node runs. Queued scripts of earlier releases name this path. */
import { basename } from 'node:path';
import { describeError } from '../../support/errors.js';
import { printableLines } from '../../support/printable.js';
import { Interrupted, interruptibly } from '../signals.js';
import { taskStates } from './client.js';
import { ANYWHERE, steerWaitingTasks, type Placement } from './placement.js';
import { readBatch } from './spool.js';
import { Reporter, type Fault } from './task-report.js';
import { runTask } from './task.js';
import { cpusForWholeCores } from './whole-core.js';

const [folder, index] = [process.argv[2]!, Number(process.argv[3])];
const reporter = new Reporter(folder, index);

const log = (message: string): void => console.error(printableLines(message));

function warn(message: string): void {
  log(message);
  reporter.add('warnings', message);
}

/** The rest of the array is spared the same fault, even while no command waits for it. */
async function giveUp(fault: Fault, placement: Partial<Placement>): Promise<void> {
  process.exitCode = 1;
  reporter.add('faults', fault);
  await steerWaitingTasks(await taskStates([basename(folder)], undefined), { ...ANYWHERE, ...placement });
}

async function main(): Promise<void> {
  try {
    const batch = readBatch(folder);
    const cpusPerCore = await cpusForWholeCores(reporter.node, batch.setup.limits.cores);
    // Not awaited: a failure to steer is no fault of the node.
    if (cpusPerCore) return giveUp({ of: 'core', cpusPerCore }, { cpusPerCore });
    await interruptibly((interrupt, listen) => {
      listen();
      return runTask({ folder, index, reporter, interrupt }, batch, warn);
    });
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    log(describeError(error));
    await giveUp({ of: 'node', cause: describeError(error) }, { avoid: [reporter.node] });
  }
}

try {
  await main();
} catch (error) {
  log(describeError(error));
  process.exitCode = 1;
}
