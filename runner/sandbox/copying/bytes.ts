/** The content of an output. A large one lies in a temporary file, so that a few of them do not fill the memory. */
import { createHash } from 'node:crypto';
import { close, closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { noTemporarySpace, openNamelessFile } from './temporary-space.js';

export const MOST_BYTES_IN_MEMORY = 4 * 2 ** 20;
const CHUNK_BYTES = 2 ** 16;

/** Plain data, so that it can pass between threads. Whoever has it must close it. */
export interface FileOfBytes {
  readonly fd: number;
  readonly length: number;
}

export type Bytes = Uint8Array | FileOfBytes;

export const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

export function slice(bytes: Bytes, start = 0, end = bytes.length): Buffer {
  if (!('fd' in bytes)) return asBuffer(bytes).subarray(start, end);
  const part = Buffer.allocUnsafeSlow(Math.min(end, bytes.length) - start);
  if (readSync(bytes.fd, part, 0, part.length, start) < part.length) throw noTemporarySpace('a file was cut short');
  return part;
}

export function* chunksOf(bytes: Bytes, start = 0): Generator<Buffer> {
  for (let at = start; at < bytes.length; at += CHUNK_BYTES) yield slice(bytes, at, at + CHUNK_BYTES);
}

/** The first position from `start` on at which the two differ, or where the shorter ends. */
export function firstDifference(a: Bytes, b: Bytes, start = 0): number {
  const end = Math.min(a.length, b.length);
  for (let at = start; at < end; at += CHUNK_BYTES) {
    const [one, other] = [a, b].map((bytes) => slice(bytes, at, Math.min(end, at + CHUNK_BYTES))) as [Buffer, Buffer];
    if (!one.equals(other)) return at + one.findIndex((byte, offset) => byte !== other[offset]);
  }
  return end;
}

export const startsWith = (bytes: Bytes, start: Bytes): boolean =>
  bytes.length >= start.length && firstDifference(bytes, start) === start.length;

export function isBlank(bytes: Bytes, start = 0): boolean {
  for (const chunk of chunksOf(bytes, start)) if (chunk.some((byte) => byte > 0x20)) return false;
  return true;
}

/** All of a short content, and the two ends of a long one. */
export function endsOf(bytes: Bytes): Buffer {
  if (bytes.length <= 2 * CHUNK_BYTES) return slice(bytes);
  return Buffer.concat([slice(bytes, 0, CHUNK_BYTES), slice(bytes, bytes.length - CHUNK_BYTES)]);
}

export function hashOf(bytes: Bytes): string {
  const hash = createHash('sha256');
  for (const chunk of chunksOf(bytes)) hash.update(chunk);
  return hash.digest('hex');
}

/** A copy that outlasts `bytes`. */
export function keptCopy(bytes: Bytes): Bytes {
  if (bytes.length <= MOST_BYTES_IN_MEMORY) return Buffer.from(slice(bytes));
  const fd = openNamelessFile();
  try {
    for (const chunk of chunksOf(bytes)) writeFileSync(fd, chunk);
    return { fd, length: bytes.length };
  } catch (error) {
    closeSync(fd);
    throw noTemporarySpace(error);
  }
}

/** Into a file that must be new. */
export function writeBytes(path: string, bytes: Bytes): void {
  const fd = openSync(path, 'wx');
  try {
    for (const chunk of chunksOf(bytes)) writeFileSync(fd, chunk);
  } finally {
    closeSync(fd);
  }
}

/** Freeing a large file takes a while, which nobody needs to wait for. */
export function release(bytes: Bytes): void {
  if ('fd' in bytes) close(bytes.fd, () => undefined);
}
