/** Chooses cores for runs: a pure function of the machine, which machine.ts reads. */
import { InputError } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';
import type { Ceiling, Ceilings } from './ceilings.js';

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
  /** The host's, or less where a cgroup says so. */
  readonly memoryBytes: number;
  readonly ceilings?: Ceilings;
}

export interface JobsRequest {
  readonly jobs?: number | undefined;
  readonly oversubscribe?: boolean | undefined;
  readonly memoryLimitBytes: number;
  readonly taskLimit?: number;
}

/** Favoured cores of one kind differ by a few percent; efficiency cores by far more. */
const SAME_KIND = 0.85;
/** For the harness, its sandboxes and the system. */
const RESERVED = { bytes: 512 * 2 ** 20, tasks: 32, tasksPerJob: 8 };

/** One CPU of each physical core of the fastest kind. The first core comes last: the system favours it for its own work. */
export function usableCpus({ cpus }: Machine): Cpu[] {
  const fastest = Math.max(...cpus.map(({ capacity }) => capacity));
  return cpus
    .filter((cpu) => cpu.capacity >= fastest * SAME_KIND && cpu === cpus.find(({ core }) => core === cpu.core))
    .reverse();
}

interface Bound {
  /** How many jobs fit, which may be none. */
  readonly jobs: number;
  readonly reason: string;
  /** It is set by a cgroup, and not by the hardware. */
  readonly imposed: boolean;
}

function tightestBound(machine: Machine, { memoryLimitBytes, taskLimit }: JobsRequest): Bound {
  const { memoryBytes, ceilings = {} } = machine;
  const bound = (room: number, reason: (jobs: number) => string, ceiling?: Ceiling): Bound => {
    const jobs = Math.max(0, Math.floor(room));
    return { jobs, reason: reason(jobs) + (ceiling ? ` (set by ${ceiling.source})` : ''), imposed: !!ceiling };
  };
  const holds = (jobs: number): string => (jobs > 0 ? `holds only ${jobs}` : 'does not hold even one');
  const { cpus, tasks } = ceilings;
  const bounds = [
    bound(
      usableCpus(machine).length,
      (jobs) => `only ${jobs} physical ${jobs === 1 ? 'core is' : 'cores are'} available`,
    ),
    bound(
      (memoryBytes - RESERVED.bytes) / memoryLimitBytes,
      (jobs) => `${formatBytes(memoryBytes)} of memory ${holds(jobs)} at ${formatBytes(memoryLimitBytes)} each`,
      ceilings.memoryBytes?.amount === memoryBytes ? ceilings.memoryBytes : undefined,
    ),
    cpus &&
      bound(
        cpus.amount,
        (jobs) => `a CPU quota of ${Math.round(cpus.amount * 100)}% ${holds(jobs)} at 100% each`,
        cpus,
      ),
    tasks &&
      bound(
        (tasks.amount - RESERVED.tasks) / ((taskLimit ?? 0) + RESERVED.tasksPerJob),
        (jobs) => `a limit of ${tasks.amount} tasks ${holds(jobs)} at ${taskLimit ?? 'a few'} each`,
        tasks,
      ),
  ];
  return bounds.filter((one) => one !== undefined).sort((a, b) => a.jobs - b.jobs)[0]!;
}

export function chooseJobs(machine: Machine, request: JobsRequest): number {
  const bound = tightestBound(machine, request);
  const most = Math.max(1, bound.jobs);
  const { jobs = most, oversubscribe } = request;
  if (oversubscribe || jobs <= most) return jobs;
  throw new InputError(
    `--jobs ${jobs} is too many: ${bound.reason}. Use fewer, or add --oversubscribe and accept unfair timings.`,
  );
}

/** What to tell someone who left the number of jobs to the harness, if a cgroup has lowered it. */
export function whyFewerJobs(machine: Machine, request: JobsRequest): string | undefined {
  const { imposed, reason } = tightestBound(machine, request);
  return imposed && request.jobs === undefined
    ? `The harness's cgroup limits the number of jobs: ${reason}.`
    : undefined;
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
