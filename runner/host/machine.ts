/** Reads this machine. */
import { cpus, hostname, release, totalmem, type } from 'node:os';
import type { Host } from '../../results/record.js';
import { harnessVersion } from '../../support/release.js';
import { allowedCpus } from './affinity.js';
import { readCeilings } from './ceilings.js';
import type { Machine } from './cores.js';
import { parseCpuList, readKernelFile } from './kernel-files.js';

export const CPU_FOLDER = '/sys/devices/system/cpu';

export function readMachine(): Machine {
  const online = parseCpuList(readKernelFile(`${CPU_FOLDER}/online`));
  const efficiencyCores = parseCpuList(readKernelFile('/sys/devices/cpu_atom/cpus'));
  const ceilings = readCeilings();
  return {
    cpus: allowedCpus()
      .filter((id) => online.length === 0 || online.includes(id))
      .map((id) => ({
        id,
        core: parseCpuList(readKernelFile(`${CPU_FOLDER}/cpu${id}/topology/thread_siblings_list`))[0] ?? id,
        capacity:
          Number(readKernelFile(`${CPU_FOLDER}/cpu${id}/cpu_capacity`) ?? 1) / (efficiencyCores.includes(id) ? 2 : 1),
      })),
    memoryBytes: Math.min(totalmem(), ceilings.memoryBytes?.amount ?? Infinity),
    ceilings,
  };
}

export function describeHost(): Omit<Host, 'calibration'> {
  return {
    name: hostname(),
    cpuModel: cpus()[0]?.model.trim() ?? 'unknown',
    system: `${type()} ${release()} ${process.arch}`,
    node: process.version,
    harness: harnessVersion(),
  };
}
