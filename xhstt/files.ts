import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describeError, errorCode, WorkError } from './errors.js';

type Content = string | Uint8Array;

function writeParts(path: string, content: Content | Iterable<Content>, durable: boolean): void {
  const fd = openSync(path, 'w');
  try {
    const parts = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
    for (const part of parts) writeFileSync(fd, part);
    if (durable) fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

/** Writes a file so that readers see the old content or all of the new, never a part. Creates its folder. */
export function writeFileAtomically(path: string, content: Content | Iterable<Content>): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Renaming would replace a device or a pipe, such as /dev/stdout, instead of writing to it.
    if (existing && !existing.isFile()) return writeParts(path, content, false);
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeParts(partial, content, true);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new WorkError(`Cannot write ${path}: ${describeError(error)}. Fix that, or choose another path.`);
  }
}
