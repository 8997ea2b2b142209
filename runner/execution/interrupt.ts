import { setMaxListeners } from 'node:events';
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
 * Turns Ctrl-C and its kin into an abort signal, for work that keeps the event loop turning. Other work installs no
 * handler, because a handler cannot run while a file is parsed, and the default ends the process at once.
 */
export async function interruptibly<Result>(work: (interrupt: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  // Every lane listens, and there may be more than the ten at which Node warns.
  setMaxListeners(0, controller.signal);
  function stop(signal: NodeJS.Signals): void {
    controller.abort(new Interrupted(signal));
    for (const name of SIGNALS) process.off(name, stop);
    setTimeout(() => process.kill(process.pid, signal), CLEAR_UP_MS).unref();
  }
  for (const name of SIGNALS) process.on(name, stop);
  try {
    const result = await work(controller.signal);
    controller.signal.throwIfAborted();
    return result;
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}
