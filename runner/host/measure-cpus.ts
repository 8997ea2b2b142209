/** Runs the benchmark on several CPUs at once, so that each is measured under the load of the others. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { parseCalibration, type Calibration } from '../../benchmark/calibration.js';
import { describeError, WorkError } from '../../support/errors.js';
import { distPath } from '../../support/release.js';
import { findProgram } from './find-program.js';

/** The mean of the workload's CPU seconds, with the widest spread. */
export async function measureCpus(
  cpus: readonly number[],
  seconds: number,
  signal?: AbortSignal,
): Promise<Calibration> {
  const taskset = findProgram('taskset');
  const measuring = cpus.map(async (cpu) => {
    const command = [process.execPath, distPath('benchmark/measure-main.js'), '--seconds', String(seconds)];
    const [program = '', ...args] = taskset ? [taskset, '-c', String(cpu), ...command] : command;
    const { stdout } = await promisify(execFile)(program, args, { signal, killSignal: 'SIGKILL' });
    return parseCalibration(stdout, 'the benchmark');
  });
  try {
    const figures = await Promise.all(measuring);
    return {
      ...figures[0]!,
      cpuSeconds: figures.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0) / figures.length,
      spread: Math.max(...figures.map(({ spread }) => spread)),
    };
  } catch (error) {
    signal?.throwIfAborted();
    throw new WorkError(`The benchmark failed: ${describeError(error)}`);
  }
}
