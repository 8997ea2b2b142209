import { setImmediate as nextTurn } from 'node:timers/promises';

/** For work that never waits: gives timers and other callers a turn, and throws if the signal has come. */
export async function heed(signal: AbortSignal | undefined): Promise<void> {
  await nextTurn();
  signal?.throwIfAborted();
}
