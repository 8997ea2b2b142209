/**
 * A lane's own thread, in which its solvers are started and watched. Nothing that the rest of the harness does, such as
 * judging, storing or printing, and nothing that another lane's solver does, can then delay a limit.
 */
import { Worker } from 'node:worker_threads';
import { describeError } from '../../../support/errors.js';
import { distPath, WORKER_FLAGS } from '../../../support/release.js';
import { asBuffer } from '../../sandbox/copying/bytes.js';
import type { Execution } from '../../sandbox/execute.js';
import { HostFault } from '../../sandbox/faults.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import type { Spotted } from '../../saves/save-spotter.js';
import {
  bytesInMemory,
  faultOf,
  LOADED,
  type Order,
  type Report,
  type SolverJob,
  type ThreadSetup,
} from './messages.js';

export class WatchThread {
  private readonly backlog = new Int32Array(new SharedArrayBuffer(4));
  /** It lasts as long as the lane: a sandbox dies with the thread that started it. */
  private worker: Worker | undefined;
  private loaded: Promise<unknown> | undefined;
  private onReport: (report: Report) => void = () => undefined;

  constructor(private readonly sandbox: Sandbox) {
    this.start();
  }

  /** As `execute`. If `take` throws, the run is stopped with that fault. */
  async execute(job: SolverJob, take: (spotted: Spotted) => void, interrupt?: AbortSignal): Promise<Execution> {
    interrupt?.throwIfAborted();
    const worker = this.worker ?? this.start();
    const stop = (): void => worker.postMessage({ kind: 'stop' } satisfies Order);
    const faults: unknown[] = [];
    interrupt?.addEventListener('abort', stop);
    const end = await new Promise<Exclude<Report, Spotted>>((resolve) => {
      this.onReport = (report) => {
        if (report.kind === 'ended' || report.kind === 'failed') return resolve(report);
        try {
          take(report);
        } catch (fault) {
          faults.push(fault);
          stop();
        }
        Atomics.sub(this.backlog, 0, bytesInMemory(report)?.length ?? 0);
      };
      worker.postMessage({ kind: 'run', job } satisfies Order);
    });
    interrupt?.removeEventListener('abort', stop);
    interrupt?.throwIfAborted();
    if (end.kind === 'failed' && (end.fault === 'stuck' || faults.length === 0)) throw faultOf(end);
    if (end.kind === 'failed' || faults.length > 0) throw new HostFault(describeError(faults[0]));
    // A buffer arrives from another thread as a plain array.
    return { ...end.execution, stdout: asBuffer(end.execution.stdout), stderr: asBuffer(end.execution.stderr) };
  }

  async close(): Promise<void> {
    // A thread that is ended while it loads its modules leaves their files open.
    await this.loaded;
    await this.worker?.terminate();
  }

  private start(): Worker {
    const workerData: ThreadSetup = { sandbox: this.sandbox.recipe, backlog: this.backlog };
    // The copies of large outputs pass to this thread as open files, which it closes.
    const worker = new Worker(distPath('runner/execution/watch/thread-main.js'), {
      workerData,
      execArgv: WORKER_FLAGS,
      trackUnmanagedFds: false,
    });
    this.loaded = new Promise((resolve) => worker.once('message', resolve).once('exit', resolve));
    worker.on('message', (report: Report | typeof LOADED) => report !== LOADED && this.onReport(report));
    worker.on('error', (error) => {
      this.worker = undefined;
      this.onReport({ kind: 'failed', fault: 'host', message: `The watch on the run failed: ${describeError(error)}` });
    });
    return (this.worker = worker);
  }
}
