/** Chooses cores for runs: a pure function of the machine, which machine.ts reads. */
import { InputError } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';

/** A logical CPU within the harness's affinity mask. */
export interface Cpu {
  readonly id: number;
  /** The same for the hardware threads of one physical core. */
  readonly core: number;
  /** Relative speed, which differs between the kinds of core in a hybrid processor. */
  readonly capacity: number;
}

/** Where a run is made. */
export interface Core {
  readonly cpu: number;
  /** Other runs use it too. */
  readonly shared: boolean;
}

export interface Machine {
  readonly cpus: readonly Cpu[];
  readonly memoryBytes: number;
}

export interface JobsRequest {
  readonly jobs?: number | undefined;
  readonly oversubscribe?: boolean | undefined;
  readonly memoryLimitBytes: number;
}

/** Favoured cores of one kind differ by a few percent; efficiency cores by far more. */
const SAME_KIND = 0.85;
/** For the harness and the system. */
const RESERVED_BYTES = 512 * 2 ** 20;

/** One CPU of each physical core of the fastest kind. The first core comes last: the system favours it for its own work. */
export function usableCpus({ cpus }: Machine): Cpu[] {
  const fastest = Math.max(...cpus.map(({ capacity }) => capacity));
  return cpus
    .filter((cpu) => cpu.capacity >= fastest * SAME_KIND && cpu === cpus.find(({ core }) => core === cpu.core))
    .reverse();
}

export function chooseJobs(machine: Machine, { jobs, oversubscribe, memoryLimitBytes }: JobsRequest): number {
  const cores = usableCpus(machine).length;
  const fitting = Math.max(1, Math.floor((machine.memoryBytes - RESERVED_BYTES) / memoryLimitBytes));
  if (jobs === undefined) return Math.min(cores, fitting);
  if (oversubscribe || jobs <= Math.min(cores, fitting)) return jobs;
  const reason =
    jobs > cores
      ? `only ${cores} physical ${cores === 1 ? 'core is' : 'cores are'} available`
      : `${formatBytes(machine.memoryBytes)} of memory holds only ${fitting} at ${formatBytes(memoryLimitBytes)} each`;
  throw new InputError(
    `--jobs ${jobs} is too many: ${reason}. Use fewer, or add --oversubscribe and accept unfair timings.`,
  );
}

/** A core for each job, from `preferred` in order, and the CPUs that stay free for the harness. */
export function assignCores(
  machine: Machine,
  preferred: readonly Cpu[],
  jobs: number,
): { cores: Core[]; spare: number[] } {
  const taken = Array.from({ length: jobs }, (_, job) => preferred[job % preferred.length]!);
  return {
    cores: taken.map((cpu) => ({ cpu: cpu.id, shared: taken.indexOf(cpu) !== taken.lastIndexOf(cpu) })),
    spare: machine.cpus.filter((cpu) => !taken.some(({ core }) => core === cpu.core)).map(({ id }) => id),
  };
}
