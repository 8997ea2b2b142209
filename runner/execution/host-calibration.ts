/** Measures this host as it will run: the benchmark on all the lanes' cores at once. */
import { WORKLOAD_VERSION } from '../../benchmark/calibration.js';
import { measuringSeconds } from '../../benchmark/length.js';
import type { Catalog } from '../../results/store/catalog.js';
import { count } from '../../support/phrases.js';
import type { Caller } from '../caller.js';
import { describeHost } from '../host/machine.js';
import { measureCpus } from '../host/measure-cpus.js';
import type { Lane } from './run-maker.js';

const DRIFT = { checkSeconds: 4, tolerated: 0.1 };

/** The mean over those cores of the workload's CPU seconds. */
export async function measureHost(
  lanes: readonly Lane[],
  signal: AbortSignal,
  seconds = measuringSeconds(),
): Promise<number> {
  const cpus = lanes.flatMap(({ cores }) => cores.cpus);
  return (await measureCpus(cpus, seconds, signal)).cpuSeconds;
}

/** The name under which its figure is kept. Runs of another number of cores load it otherwise, and get their own. */
export function measuredName(host: string, [lane]: readonly Lane[]): string {
  const { length } = lane!.cores.cpus;
  return length === 1 ? host : `${host} (${length} cores)`;
}

/** A host is measured once. It keeps that figure, so that rivals get one budget, and is only checked for drift. */
export async function calibrateHost(
  catalog: Catalog,
  lanes: readonly Lane[],
  { tell, warn, signal: interrupt }: Caller,
  recalibrate = false,
): Promise<number> {
  const { name, cpuModel } = describeHost();
  const key = { host: measuredName(name, lanes), cpuModel, workloadVersion: WORKLOAD_VERSION };
  const stored = recalibrate ? undefined : catalog.calibration(key);
  if (stored === undefined) {
    const cores = lanes[0]!.cores.cpus.length;
    const each = cores > 1 ? ` of ${cores} cores` : '';
    tell(`Calibrating this machine for ${count(lanes.length, 'job')}${each}: about ${measuringSeconds()} s.`);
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
