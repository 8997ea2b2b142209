/** Reads this machine, and takes hold of its cores. */
import { spawnSync } from 'node:child_process';
import { createServer } from 'node:net';
import { availableParallelism, cpus, hostname, release, totalmem, type } from 'node:os';
import type { Host } from '../../results/record.js';
import { harnessVersion } from '../../support/release.js';
import { readCeilings } from './ceilings.js';
import { usableCpus, type Cpu, type Machine } from './cores.js';
import { readKernelFile } from './kernel-files.js';

export const CPU_FOLDER = '/sys/devices/system/cpu';

/** From the kernel's "0-3,8". */
export function parseCpuList(list = ''): number[] {
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) => Number(first) + step),
  );
}

export function readMachine(): Machine {
  const mask = /^Cpus_allowed_list:(.*)/m.exec(readKernelFile('/proc/self/status') ?? '')?.[1];
  const online = parseCpuList(readKernelFile(`${CPU_FOLDER}/online`));
  const allowed = mask ? parseCpuList(mask) : [...Array(availableParallelism()).keys()];
  const efficiencyCores = parseCpuList(readKernelFile('/sys/devices/cpu_atom/cpus'));
  const ceilings = readCeilings();
  return {
    cpus: allowed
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

/** An abstract socket serves as a lock that the kernel drops with its process. Nothing ever connects to it. */
function claim({ core }: Cpu): Promise<boolean> {
  if (process.platform !== 'linux') return Promise.resolve(true);
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on('error', () => resolve(false));
    server.listen(`\0itc-harness-core-${core}`.padEnd(108, '.'), () => resolve(true));
  });
}

/** The usable CPUs, led by up to `jobs` that no other harness on this machine holds; those are held from now on. */
export async function claimCpus(machine: Machine, jobs: number): Promise<{ preferred: Cpu[]; free: number }> {
  const usable = usableCpus(machine);
  const held: Cpu[] = [];
  for (const cpu of usable) if (held.length < jobs && (await claim(cpu))) held.push(cpu);
  return { preferred: [...held, ...usable.filter((cpu) => !held.includes(cpu))], free: held.length };
}

/** Confines one thread, or with `whole` its entire process, to the given CPUs. */
export function pin(id: number, cpuIds: readonly number[], whole = false): void {
  if (process.platform !== 'linux' || cpuIds.length === 0) return;
  spawnSync('taskset', [...(whole ? ['-a'] : []), '-p', '-c', cpuIds.join(), String(id)], { stdio: 'ignore' });
}
