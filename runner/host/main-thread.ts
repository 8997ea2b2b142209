import { isMainThread } from 'node:worker_threads';
import { WorkError } from '../../support/errors.js';

/**
 * A worker that is ended cannot give the process its cores back. Node also closes, when a worker ends, the numbers of
 * the descriptors that a sandbox had, which by then belong to other files.
 */
export function requireMainThread(): void {
  if (!isMainThread)
    throw new WorkError('Programs cannot be run from a worker thread. Use the main thread, or a child process.');
}
