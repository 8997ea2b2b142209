/** Fetches a solver's output, once its processes have ended, without trusting what stands at that path. */
import { constants, lstatSync, type Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { describeError, errorCode } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';

export type Output =
  | { readonly kind: 'file'; readonly bytes: Uint8Array }
  | { readonly kind: 'unusable'; readonly reason: string }
  | { readonly kind: 'missing' };

export function outputSize(path: string): number {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

function objection(stats: Stats, limitBytes: number): string | undefined {
  if (stats.isFile()) return stats.size > limitBytes ? `is over the limit of ${formatBytes(limitBytes)}` : undefined;
  const kind = stats.isSymbolicLink() ? 'a symbolic link' : stats.isDirectory() ? 'a directory' : 'a FIFO or a socket';
  return `is ${kind}, not a regular file`;
}

export async function fetchOutput(path: string, limitBytes: number): Promise<Output> {
  try {
    const fault = objection(lstatSync(path), limitBytes);
    if (fault) return { kind: 'unusable', reason: `The output ${fault}.` };
    const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    return { kind: 'file', bytes: await file.readFile().finally(() => file.close()) };
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return { kind: 'missing' };
    // Only what the solver can bring about is held against it.
    if (errorCode(error) !== 'EACCES' && errorCode(error) !== 'ELOOP') throw error;
    return { kind: 'unusable', reason: `The output cannot be read: ${describeError(error)}.` };
  }
}
