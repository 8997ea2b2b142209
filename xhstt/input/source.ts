/** Turns a file, plain, gzipped or zipped, into the XML documents it holds. The content decides, not the name. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { describeError, InputError } from '../errors.js';
import { formatBytes, LIMITS } from '../limits.js';
import { gunzipChunks } from './inflate.js';
import { zipEntries } from './zip.js';

/** One XML document. `bytes` may be called again to read it again. */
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
    checkSize(file, (size += chunk.length), LIMITS.bufferedBytes);
    parts.push(Buffer.from(chunk));
  }
  return Buffer.concat(parts);
}

function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

function unpack(source: Source, size: number): Source[] {
  const { name } = source;
  const [head = []] = source.bytes();
  if (head[0] === 0x1f && head[1] === 0x8b) return [{ name, bytes: () => gunzipChunks(name, source.bytes()) }];
  if (head[0] !== 0x50 || head[1] !== 0x4b) return [source];
  checkSize(name, size, LIMITS.bufferedBytes);
  return zipEntries(name, buffered(name, source.bytes()));
}

/** A document held in memory, taken as it is: never unpacked. */
export function plainSource(name: string, content: Uint8Array | string): Source {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return { name, bytes: () => slices(bytes) };
}

export function sourcesOfBytes(name: string, content: Uint8Array | string): Source[] {
  return unpack(plainSource(name, content), content.length);
}

export function sourcesOfFile(file: string): Source[] {
  const fd = file === '/dev/stdin' ? 0 : reading(file, () => openSync(file, 'r'));
  try {
    const stats = fstatSync(fd);
    if (fd === 0 || !stats.isFile()) return sourcesOfBytes(file, buffered(file, readChunks(file, fd)));
    checkSize(file, stats.size, LIMITS.fileBytes);
    return unpack({ name: file, bytes: () => fileChunks(file) }, stats.size);
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}
