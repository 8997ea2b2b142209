/** Ctrl-C and its kin as an abort signal, for the entry points. No operation handles a signal. */
import { constants } from 'node:os';
import { isatty } from 'node:tty';

export class Interrupted extends Error {
  override readonly name = 'Interrupted';
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super(
      `Stopped by ${signal}. Finished runs are kept, and the others stay pending: the same command goes on from here.`,
    );
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Away from a terminal a hang-up is no reason to stop. `nohup` says the same, but Node undoes what it sets. */
export const DETACHED = !isatty(2);

const SIGNALS: readonly NodeJS.Signals[] = DETACHED ? ['SIGINT', 'SIGTERM'] : ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** Clearing up is a courtesy: solvers die with the harness, and the database needs none. */
const CLEAR_UP_MS = 1200;

/**
 * The handlers are installed when `work` calls `listen`, which it does once it keeps the event loop turning. A handler
 * cannot run while a file is parsed, and until then the default ends the process at once.
 */
export async function interruptibly<Result>(
  work: (interrupt: AbortSignal, listen: () => void) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const ignore = (): void => SIGNALS.forEach((name) => process.off(name, stop));
  function listen(): void {
    ignore();
    for (const name of SIGNALS) process.on(name, stop);
  }
  function stop(signal: NodeJS.Signals): void {
    controller.abort(new Interrupted(signal));
    ignore();
    setTimeout(() => process.kill(process.pid, signal), CLEAR_UP_MS).unref();
  }
  try {
    const result = await work(controller.signal, listen);
    controller.signal.throwIfAborted();
    return result;
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    ignore();
  }
}
