import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { FORMAT_VERSION, WORKLOAD_VERSION, type Calibration } from './calibration.js';
import { measure, type OnProgress } from './measure.js';

/** search.wat, as the build assembled it. */
export function searchBinary(): Buffer {
  return readFileSync(new URL('search.wasm', import.meta.url));
}

export async function calibrate(seconds: number, onProgress: OnProgress): Promise<Calibration> {
  const { platform, arch, versions } = process;
  return {
    formatVersion: FORMAT_VERSION,
    workloadVersion: WORKLOAD_VERSION,
    ...(await measure(searchBinary(), seconds, onProgress)),
    machine: { cpu: cpus()[0]?.model.trim(), platform, arch, node: versions.node },
  };
}
