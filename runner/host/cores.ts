/** Chooses cores for runs: a pure function of the machine, which machine.ts reads. */
import type { Clock } from '../../results/record.js';
import { InputError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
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
export interface Cores {
  /** One of each physical core, in ascending order. */
  readonly cpus: readonly number[];
  /** Other runs use some of them too. */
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
  /** For each job; by default 1. */
  readonly cores?: number;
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

/** Why not even one run can have its cores here. A quota slows a run on the CPU clock of one core, and costs it nothing. */
export function whyTooFewCores(
  machine: Machine,
  { cores, clock }: { cores: number; clock: Clock },
): string | undefined {
  const [usable, quota] = [usableCpus(machine).length, machine.ceilings?.cpus];
  const needs = `Each run needs ${count(cores, 'physical core')}`;
  if (usable < cores) return `${needs}, and this host has only ${usable} available.`;
  if (!quota || quota.amount >= cores || (cores === 1 && clock === 'cpu')) return undefined;
  return `${needs}, and this host has a CPU quota of ${Math.round(quota.amount * 100)}% (set by ${quota.source}).`;
}

export const FIND_CORES = 'Use a larger host or a cluster, or lower "cores".';

export function requireCores(machine: Machine, needs: { cores: number; clock: Clock }): void {
  const cause = whyTooFewCores(machine, needs);
  if (cause) throw new InputError(`${cause} ${FIND_CORES}`);
}

interface Bound {
  /** How many jobs fit, which may be none. */
  readonly jobs: number;
  readonly reason: string;
  /** It is set by a cgroup, and not by the hardware. */
  readonly imposed: boolean;
}

function tightestBound(machine: Machine, { memoryLimitBytes, taskLimit, cores = 1 }: JobsRequest): Bound {
  const { memoryBytes, ceilings = {} } = machine;
  const bound = (room: number, reason: (jobs: number) => string, ceiling?: Ceiling): Bound => {
    const jobs = Math.max(0, Math.floor(room));
    return { jobs, reason: reason(jobs) + (ceiling ? ` (set by ${ceiling.source})` : ''), imposed: !!ceiling };
  };
  const holds = (jobs: number): string => (jobs > 0 ? `holds only ${jobs}` : 'does not hold even one');
  const { cpus, tasks } = ceilings;
  const usable = usableCpus(machine).length;
  const each = cores > 1 ? `, and each run takes ${cores}` : '';
  const bounds = [
    bound(usable / cores, () => `only ${usable} physical ${usable === 1 ? 'core is' : 'cores are'} available${each}`),
    bound(
      (memoryBytes - RESERVED.bytes) / memoryLimitBytes,
      (jobs) => `${formatBytes(memoryBytes)} of memory ${holds(jobs)} at ${formatBytes(memoryLimitBytes)} each`,
      ceilings.memoryBytes?.amount === memoryBytes ? ceilings.memoryBytes : undefined,
    ),
    cpus &&
      bound(
        cpus.amount / cores,
        (jobs) => `a CPU quota of ${Math.round(cpus.amount * 100)}% ${holds(jobs)} at ${cores * 100}% each`,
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

/** So many cores for `each` job, from `preferred` in order, and the CPUs that stay free for the harness. */
export function assignCores(
  machine: Machine,
  preferred: readonly Cpu[],
  jobs: number,
  each = 1,
): { cores: Cores[]; spare: number[] } {
  const taken = Array.from({ length: jobs * each }, (_, at) => preferred[at % preferred.length]!);
  const ofJobs = Array.from({ length: jobs }, (_, job) => taken.slice(job * each, (job + 1) * each));
  return {
    cores: ofJobs.map((own) => ({
      cpus: own.map(({ id }) => id).sort((a, b) => a - b),
      shared: own.some((cpu) => taken.indexOf(cpu) !== taken.lastIndexOf(cpu)),
    })),
    spare: machine.cpus.filter((cpu) => !taken.some(({ core }) => core === cpu.core)).map(({ id }) => id),
  };
}
