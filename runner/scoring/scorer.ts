import { Piscina } from 'piscina';
import { describeError, errorCode } from '../../support/errors.js';
import { distPath } from '../package-info.js';
import { HostFault } from '../sandbox/sandbox.js';
import type { Scored, ScoringTask } from './worker.js';

interface Options {
  /** The worker stays on this CPU, which is free while it works: the next run there waits for the score. */
  readonly cpu?: number | undefined;
  readonly heapMebibytes?: number;
  readonly workerFile?: string;
}

/** The largest real solution is scored in about 60 MB and a fraction of a second. */
const HEAP_MEBIBYTES = 2048;
const TIMEOUT_SECONDS = 600;

/** A pool of one worker, for one lane. */
export class Scorer {
  private readonly pool: Piscina<ScoringTask, Scored>;

  constructor({
    cpu,
    heapMebibytes = HEAP_MEBIBYTES,
    workerFile = distPath('runner/scoring/worker.js'),
  }: Options = {}) {
    this.pool = new Piscina({
      filename: workerFile,
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Infinity,
      workerData: { cpu },
      resourceLimits: { maxOldGenerationSizeMb: heapMebibytes },
    });
    // A worker that dies between tasks is replaced at the next one; one that dies in a task rejects that task.
    this.pool.on('error', () => undefined);
  }

  async score(task: ScoringTask, interrupt?: AbortSignal): Promise<Scored> {
    const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
    try {
      return await this.pool.run(task, { signal: interrupt ? AbortSignal.any([timeout, interrupt]) : timeout });
    } catch (error) {
      interrupt?.throwIfAborted();
      const overLimit = timeout.aborted || errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY';
      if (!overLimit || task.unscorable !== undefined)
        throw new HostFault(`The scoring worker died: ${describeError(error)}.`);
      const unscorable = `The output could not be scored within the limits on ${timeout.aborted ? 'time' : 'memory'}.`;
      return this.score({ ...task, unscorable }, interrupt);
    }
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
