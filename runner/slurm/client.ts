/** Slurm's own commands. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describeError, errorCode, WorkError } from '../../support/errors.js';

/** Slurm's default: indices 0 to 1000. */
const DEFAULT_ARRAY_SIZE = 1001;

async function slurm(program: string, args: readonly string[], cwd?: string): Promise<string> {
  // Personal defaults, such as SQUEUE_PARTITION, would hide jobs, and their runs would be submitted twice.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^S(QUEUE|CANCEL)_/.test(name)));
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    if (errorCode(error) === 'ENOENT')
      throw new WorkError(`${program} was not found. Use --slurm on a cluster's login node.`);
    throw new WorkError(`${program} failed: ${(error as { stderr?: string }).stderr?.trim() || describeError(error)}`);
  }
}

export async function maxArraySize(): Promise<number> {
  const config = await slurm('scontrol', ['show', 'config']).catch(() => '');
  return Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1]) || DEFAULT_ARRAY_SIZE;
}

export interface QueuedTask {
  readonly batch: string;
  readonly task: number;
  readonly jobId: string;
}

/** Jobs are found by name, so one that was submitted just before the harness was killed is found too. */
export async function queuedTasks(batches: readonly string[]): Promise<QueuedTask[]> {
  if (batches.length === 0) return [];
  const lines = await slurm('squeue', [
    '--noheader',
    '--all',
    '--array',
    `--name=${batches.join()}`,
    '--format=%j %K %F',
  ]);
  return [...lines.matchAll(/^(\S+) (\d+) (\d+)$/gm)].map(([, batch = '', task, jobId = '']) => {
    return { batch, task: Number(task), jobId };
  });
}

/** Submits the script in `folder`, which becomes the job's working directory. Returns the job's id. */
export async function submitScript(folder: string, script: string, after: string | undefined): Promise<string> {
  const dependency = after === undefined ? [] : [`--dependency=afterany:${after}`];
  return /^\d+/m.exec(await slurm('sbatch', ['--parsable', ...dependency, script], folder))?.[0] ?? '';
}

export async function cancelJobs(jobIds: readonly string[]): Promise<void> {
  if (jobIds.length > 0) await slurm('scancel', jobIds);
}
