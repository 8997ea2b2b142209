/** What the cgroups around the harness allow to it and all its runs together. They are only read. */
import { join } from 'node:path';
import { readKernelFile } from './kernel-files.js';
import { cgroupLineage, type Read } from './own-cgroups.js';

export interface Ceiling {
  readonly amount: number;
  /** The file that sets it, and systemd's name for that setting. */
  readonly source: string;
}

export interface Ceilings {
  readonly memoryBytes?: Ceiling | undefined;
  /** CPU seconds in each second. */
  readonly cpus?: Ceiling | undefined;
  readonly tasks?: Ceiling | undefined;
}

interface Setting {
  readonly file: string;
  readonly inSystemd: string;
  /** The controller, for a file of cgroup v1. */
  readonly v1?: string;
  /** The file of the period that a quota is for, unless that follows the quota. */
  readonly per?: string;
}

const MEMORY: readonly Setting[] = [
  { file: 'memory.max', inSystemd: 'MemoryMax' },
  // Beyond this nothing is killed, but every run crawls.
  { file: 'memory.high', inSystemd: 'MemoryHigh' },
  { file: 'memory.limit_in_bytes', inSystemd: 'MemoryMax', v1: 'memory' },
];
const CPU: readonly Setting[] = [
  { file: 'cpu.max', inSystemd: 'CPUQuota' },
  { file: 'cpu.cfs_quota_us', inSystemd: 'CPUQuota', v1: 'cpu', per: 'cpu.cfs_period_us' },
];
const TASKS: readonly Setting[] = [
  { file: 'pids.max', inSystemd: 'TasksMax' },
  { file: 'pids.max', inSystemd: 'TasksMax', v1: 'pids' },
];

/** The lack of a limit is written as "max", as -1, or as a number near 2^63. */
function lowest(settings: readonly Setting[], read: Read): Ceiling | undefined {
  const ceilings = settings.flatMap(({ file, inSystemd, v1, per }) =>
    cgroupLineage(v1, read).map((folder) => {
      const [quota, period = per ? read(join(folder, per)) : 1] = read(join(folder, file))?.split(' ') ?? [];
      return { amount: Number(quota) / Number(period), source: `${join(folder, file)}, systemd's ${inSystemd}` };
    }),
  );
  return ceilings
    .filter(({ amount }) => amount > 0 && amount < Number.MAX_SAFE_INTEGER)
    .sort((a, b) => a.amount - b.amount)[0];
}

export function readCeilings(read: Read = readKernelFile): Ceilings {
  const known = new Map<string, string | undefined>();
  const once: Read = (path) => (known.has(path) ? known : known.set(path, read(path))).get(path);
  return { memoryBytes: lowest(MEMORY, once), cpus: lowest(CPU, once), tasks: lowest(TASKS, once) };
}
