/** Fetches a solver's output, once its processes have ended, without trusting what stands at that path. */
import { closeSync, constants, lstatSync, openSync, type Stats } from 'node:fs';
import { describeError, errorCode } from '../../../support/errors.js';
import { formatBytes } from '../../../support/sizes.js';
import { keptCopy, type Bytes } from './bytes.js';

export type Output =
  | { readonly kind: 'file'; readonly bytes: Bytes }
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

/** The caller must release its bytes. */
export function fetchOutput(path: string, limitBytes: number): Output {
  try {
    const stats = lstatSync(path);
    const fault = objection(stats, limitBytes);
    if (fault) return { kind: 'unusable', reason: `The output ${fault}.` };
    const fd = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    try {
      return { kind: 'file', bytes: keptCopy({ fd, length: stats.size }) };
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return { kind: 'missing' };
    // Only what the solver can bring about is held against it.
    if (errorCode(error) !== 'EACCES' && errorCode(error) !== 'ELOOP') throw error;
    return { kind: 'unusable', reason: `The output cannot be read: ${describeError(error)}.` };
  }
}
