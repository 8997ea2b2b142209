/** Slurm's own commands. `clusters` is the value of sbatch's --clusters, which every other command needs too. */
import { execFile, type ChildProcess } from 'node:child_process';
import { promisify } from 'node:util';
import { describeError, errorCode, WorkError } from '../../support/errors.js';

type Clusters = string | undefined;

/** Slurm's default: indices 0 to 1000. */
const DEFAULT_ARRAY_SIZE = 1001;
/** Personal defaults would replace the script's options, or hide jobs so that their runs were submitted twice. */
const PERSONAL_DEFAULT = /^(S(BATCH|QUEUE|CANCEL|CONTROL|INFO)_|SLURM_(CLUSTERS|HINT)$)/;
const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/;

/** What sbatch's complaint means. After `no-answer` the job may have been queued all the same. */
const COMPLAINTS = {
  'queue-full': /Submit(Job|Jobs)|job submit limit/,
  'cluster-full':
    /sleeping and retrying|MaxJobCount|job queue full|submission failed: Resource temporarily unavailable/,
  'no-node': /node configuration is not available|Invalid feature specification|More processors requested/i,
  'no-answer': /timed out/i,
};

export class SlurmError extends WorkError {
  constructor(
    message: string,
    readonly kind?: keyof typeof COMPLAINTS,
  ) {
    super(message);
  }
}

/** sbatch would offer the same job for two minutes, where a smaller one may fit at once. */
function endWhenClusterIsFull(child: ChildProcess): void {
  let complaint = '';
  child.stderr?.on('data', (text: string) => {
    if (COMPLAINTS['cluster-full'].test((complaint += text))) child.kill('SIGKILL');
  });
}

async function slurm(program: string, args: readonly string[], clusters: Clusters, cwd?: string): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !PERSONAL_DEFAULT.test(name)));
  const where = clusters === undefined ? [] : [`--clusters=${clusters}`];
  try {
    const call = promisify(execFile)(program, [...where, ...args], { cwd, env, maxBuffer: 2 ** 28 });
    endWhenClusterIsFull(call.child);
    return (await call).stdout;
  } catch (error) {
    if (errorCode(error) === 'ENOENT')
      throw new SlurmError(`${program} was not found. Use --slurm on a cluster's login node.`);
    const { stderr, signal } = error as { stderr?: string; signal?: string };
    const complaint = stderr?.trim() || describeError(error);
    if (COMPLAINTS['cluster-full'].test(complaint))
      throw new SlurmError(
        'The cluster holds as many jobs as its MaxJobCount allows. Try again later.',
        'cluster-full',
      );
    const kinds = Object.keys(COMPLAINTS) as (keyof typeof COMPLAINTS)[];
    const kind = signal ? 'no-answer' : kinds.find((one) => COMPLAINTS[one].test(complaint));
    throw new SlurmError(`${program} failed: ${complaint}`, kind);
  }
}

/** The lines that have all the columns of `format`; with --clusters there are headings among them. */
async function rows(program: string, args: readonly string[], format: string, clusters: Clusters): Promise<string[][]> {
  const lines = (await slurm(program, ['--noheader', ...args, `--format=${format}`], clusters)).split('\n');
  return lines.map((line) => line.split('|')).filter((cells) => cells.length >= format.split('|').length);
}

export async function maxArraySize(clusters: Clusters): Promise<number> {
  const sizes = (clusters?.split(',') ?? [undefined]).map(async (cluster) => {
    const config = await slurm('scontrol', ['show', 'config'], cluster).catch(() => '');
    const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1]) || DEFAULT_ARRAY_SIZE;
    return Math.min(size, Number(/\bmax_array_tasks=(\d+)/i.exec(config)?.[1]) || Infinity);
  });
  return Math.min(...(await Promise.all(sizes)));
}

export interface TaskState {
  /** The job's name. */
  readonly batch: string;
  /** 0 for a job that is no array. */
  readonly task: number;
  readonly jobId: string;
  readonly state: string;
  readonly ended: boolean;
  readonly node: string;
  /** The nodes that it keeps off, in Slurm's notation. */
  readonly excluded: string;
  /** Why it waits. */
  readonly reason: string;
}

/**
 * The tasks in the queue, and those that left it in the last few minutes. Jobs are found by name, so one that was
 * submitted just before the harness was killed is found too.
 */
export async function taskStates(names: readonly string[], clusters: Clusters): Promise<TaskState[]> {
  if (names.length === 0) return [];
  const args = ['--all', '--array', '--states=all', `--name=${names.join()}`];
  return (await rows('squeue', args, '%j|%K|%F|%T|%N|%x|%r', clusters)).flatMap(
    ([batch = '', index, jobId = '', state = '', node = '', excluded = '', reason = '']) => {
      // An array's tasks that were cancelled before they started remain as one line without an index.
      if (index === 'N/A' && state === 'CANCELLED') return [];
      return { batch, task: Number(index) || 0, jobId, state, ended: ENDED.test(state), node, excluded, reason };
    },
  );
}

export interface NodeState {
  readonly name: string;
  readonly state: string;
  readonly inDefaultPartition: boolean;
  readonly cpus: number;
  readonly threadsPerCore: number;
  /** The same for nodes that are configured alike. */
  readonly kind: string;
}

/** A node comes once for each of its partitions. */
export async function nodeStates(
  { partition, nodes }: { partition?: string | undefined; nodes?: string | undefined },
  clusters?: string,
): Promise<NodeState[]> {
  const args = ['--Node', partition ? `--partition=${partition}` : '--all', ...(nodes ? [`--nodes=${nodes}`] : [])];
  return (await rows('sinfo', args, '%N|%T|%P|%c|%Z|%m|%f', clusters)).map(
    ([name = '', state = '', inPartition = '', ...kind]) => ({
      name,
      state,
      inDefaultPartition: inPartition.endsWith('*'),
      cpus: Number(kind[0]),
      threadsPerCore: Number(kind[1]),
      kind: kind.join(),
    }),
  );
}

/** Submits the script in `folder`, which becomes the job's working directory. Returns the job's id. */
export async function submitScript(folder: string, script: string, after?: string): Promise<string> {
  const dependency = after === undefined ? [] : [`--dependency=afterany:${after}`];
  return /^\d+/m.exec(await slurm('sbatch', ['--parsable', ...dependency, script], undefined, folder))?.[0] ?? '';
}

/** By name, since another cluster may have another job of the same id. */
export async function cancelJob(name: string, clusters: Clusters): Promise<void> {
  await slurm('scancel', [`--name=${name}`], clusters);
}

/** Changes the tasks that still wait. It complains of the others, and a site may forbid it, so nothing rests on it. */
export async function updateJob(jobId: string, changes: readonly string[], clusters: Clusters): Promise<void> {
  await slurm('scontrol', ['update', `JobId=${jobId}`, ...changes], clusters).catch(() => '');
}
