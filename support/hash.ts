import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { describeError, InputError } from './errors.js';

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

let chunk: Buffer | undefined;

export function sha256OfFile(file: string): string {
  chunk ??= Buffer.allocUnsafeSlow(2 ** 18);
  const hash = createHash('sha256');
  let fd: number | undefined;
  try {
    fd = openSync(file, 'r');
    for (let length; (length = readSync(fd, chunk)) > 0;) hash.update(chunk.subarray(0, length));
    return hash.digest('hex');
  } catch (error) {
    throw new InputError(`Cannot read this file: ${describeError(error)}. Check the path.`, { file });
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
