/** Bytes that can be read in chunks, and more than once. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { describeError, InputError } from '../errors.js';
import { formatBytes } from '../sizes.js';
import { FILE_LIMITS } from './input-limits.js';

/** One document. `bytes` may be called again to read it again. */
export interface Source {
  readonly name: string;
  readonly bytes: () => Iterable<Uint8Array>;
  /** Read each stray byte in UTF-8 as Windows-1252, instead of refusing the document. */
  readonly mixedEncodings?: boolean;
}

const CHUNK_BYTES = 2 ** 16;

function reading<Result>(file: string, read: () => Result, advice = 'Check the path.'): Result {
  try {
    return read();
  } catch (error) {
    throw new InputError(`Cannot read this file: ${describeError(error)}. ${advice}`, { file });
  }
}

function* readChunks(file: string, fd: number): Generator<Uint8Array> {
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = reading(file, () => readSync(fd, chunk));
    if (length === 0) return;
    yield chunk.subarray(0, length);
  }
}

export function* fileChunks(file: string, advice?: string): Generator<Uint8Array> {
  const fd = reading(file, () => openSync(file, 'r'), advice);
  try {
    yield* readChunks(file, fd);
  } finally {
    closeSync(fd);
  }
}

function checkSize(file: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new InputError(`The file is over the limit of ${formatBytes(limit)}. Split it into smaller files.`, { file });
}

function buffered(file: string, chunks: Iterable<Uint8Array>): Buffer {
  const parts: Uint8Array[] = [];
  let size = 0;
  for (const chunk of chunks) {
    checkSize(file, (size += chunk.length), FILE_LIMITS.bufferedBytes);
    parts.push(Buffer.from(chunk));
  }
  return Buffer.concat(parts);
}

function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** A document held in memory, taken as it is: never unpacked. */
export function plainSource(name: string, content: Uint8Array | string): Source {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return { name, bytes: () => slices(bytes) };
}

/** A file as it is, and its size. A pipe can be read only once, so it is held in memory. */
export function fileSource(file: string): { source: Source; size: number } {
  const fd = file === '/dev/stdin' ? 0 : reading(file, () => openSync(file, 'r'));
  try {
    const stats = fstatSync(fd);
    if (fd === 0 || !stats.isFile()) {
      const bytes = buffered(file, readChunks(file, fd));
      return { source: plainSource(file, bytes), size: bytes.length };
    }
    checkSize(file, stats.size, FILE_LIMITS.fileBytes);
    return { source: { name: file, bytes: () => fileChunks(file) }, size: stats.size };
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}

/** All of a source in memory. `size` lets one that is too large be refused unread. */
export function wholeSource({ name, bytes }: Source, size = 0): Buffer {
  checkSize(name, size, FILE_LIMITS.bufferedBytes);
  return buffered(name, bytes());
}
