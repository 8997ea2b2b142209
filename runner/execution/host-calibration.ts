/** Measures this host as it will run: the benchmark on every lane's core at once. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { parseCalibration, WORKLOAD_VERSION } from '../../benchmark/calibration.js';
import { measuringSeconds } from '../../benchmark/length.js';
import type { Catalog } from '../../results/store/catalog.js';
import { describeError, WorkError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { distPath } from '../../support/release.js';
import type { Caller } from '../caller.js';
import { findProgram } from '../host/find-program.js';
import { describeHost } from '../host/machine.js';
import type { Lane } from './run-maker.js';

const DRIFT = { checkSeconds: 4, tolerated: 0.1 };

/** The mean over the lanes of the workload's CPU seconds. */
export async function measureHost(
  lanes: readonly Lane[],
  signal: AbortSignal,
  seconds = measuringSeconds(),
): Promise<number> {
  const taskset = findProgram('taskset');
  const figures = lanes.map(async ({ core }) => {
    const command = [process.execPath, distPath('benchmark/measure-main.js'), '--seconds', String(seconds)];
    const [program = '', ...args] = taskset ? [taskset, '-c', String(core.cpu), ...command] : command;
    const { stdout } = await promisify(execFile)(program, args, { signal, killSignal: 'SIGKILL' });
    return parseCalibration(stdout, 'the benchmark').cpuSeconds;
  });
  try {
    return (await Promise.all(figures)).reduce((sum, figure) => sum + figure) / lanes.length;
  } catch (error) {
    signal.throwIfAborted();
    throw new WorkError(`The benchmark failed: ${describeError(error)}`);
  }
}

/** A host is measured once. It keeps that figure, so that rivals get one budget, and is only checked for drift. */
export async function calibrateHost(
  catalog: Catalog,
  lanes: readonly Lane[],
  { tell, warn, signal: interrupt }: Caller,
  recalibrate = false,
): Promise<number> {
  const { name: host, cpuModel } = describeHost();
  const key = { host, cpuModel, workloadVersion: WORKLOAD_VERSION };
  const stored = recalibrate ? undefined : catalog.calibration(key);
  if (stored === undefined) {
    tell(`Calibrating this machine for ${count(lanes.length, 'job')}: about ${measuringSeconds()} s.`);
    const measured = await measureHost(lanes, interrupt);
    catalog.addCalibration(key, lanes.length, measured);
    return measured;
  }
  const drift = (await measureHost(lanes, interrupt, Math.min(DRIFT.checkSeconds, measuringSeconds()))) / stored - 1;
  if (Math.abs(drift) > DRIFT.tolerated) {
    warn(
      `This machine has drifted: the benchmark takes ${Math.round(Math.abs(drift) * 100)}% ${drift > 0 ? 'longer' : 'less'} than ` +
        'when it was calibrated. The stored budget is kept. Look for other load or another --jobs, or use --recalibrate.',
    );
  }
  return stored;
}
