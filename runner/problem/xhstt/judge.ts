import type { Piscina } from 'piscina';
import { describeError, errorCode } from '../../../support/errors.js';
import { distPath, WORKER_FLAGS } from '../../../support/release.js';
import type { Bytes } from '../../sandbox/copying/bytes.js';
import { HostFault } from '../../sandbox/faults.js';
import type { InstanceContent, Judge, Judgement } from '../problem.js';
import type { ScoringTask } from './worker.js';

interface Options {
  /** The worker stays on this CPU. */
  readonly cpu?: number | undefined;
  readonly heapMebibytes?: number;
  readonly workerFile?: string;
}

/** The largest real solution is scored in about 60 MB and a fraction of a second. */
const HEAP_MEBIBYTES = 2048;
const TIMEOUT_SECONDS = 600;

async function openPool({ cpu, heapMebibytes, workerFile }: Options): Promise<Piscina<ScoringTask, Judgement>> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<ScoringTask, Judgement>({
    filename: workerFile ?? distPath('runner/problem/xhstt/worker.js'),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: Infinity,
    workerData: { cpu },
    execArgv: WORKER_FLAGS,
    resourceLimits: { maxOldGenerationSizeMb: heapMebibytes ?? HEAP_MEBIBYTES },
  });
  // A worker that dies between tasks is replaced at the next one; one that dies in a task rejects that task.
  pool.on('error', () => undefined);
  return pool;
}

/** A pool of one worker, started when the first output comes. */
export class XhsttJudge implements Judge {
  private pool: Promise<Piscina<ScoringTask, Judgement>> | undefined;

  constructor(private readonly options: Options = {}) {}

  async judge(instance: InstanceContent, output: Bytes, interrupt?: AbortSignal): Promise<Judgement> {
    const pool = await (this.pool ??= openPool(this.options));
    const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
    const signal = interrupt ? AbortSignal.any([timeout, interrupt]) : timeout;
    try {
      return await pool.run({ instance: instance.content, output }, { signal });
    } catch (error) {
      interrupt?.throwIfAborted();
      if (!timeout.aborted && errorCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY')
        throw new HostFault(`The scoring worker died: ${describeError(error)}.`);
      // An instance that is itself too much for the worker is no fault of the solver's.
      if (output.length === 0) throw new HostFault('The instance could not be read within the limits on scoring.');
      await this.judge(instance, new Uint8Array(), interrupt);
      const reason = `The output could not be scored within the limits on ${timeout.aborted ? 'time' : 'memory'}.`;
      return { verdict: { solution: 'invalid', reason }, notes: [], solutionHash: undefined };
    }
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }
}
