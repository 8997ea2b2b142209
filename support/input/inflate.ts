/** Streaming decompression that stops at the size limits. fflate checks no checksums, so they are checked here. */
import { crc32 } from 'node:zlib';
import { Gunzip, Inflate } from 'fflate';
import { InputError } from '../errors.js';
import { formatBytes } from '../sizes.js';
import { FILE_LIMITS } from './input-limits.js';

// Deflate expands at most about 1000-fold, which bounds what one step can produce.
const STEP_BYTES = 2 ** 14;

export function damaged(file: string): InputError {
  return new InputError('The compressed data is damaged or cut short. Copy or download the file again.', { file });
}

export function expandsTooFar(unpacked: number, packed: number): boolean {
  return unpacked > Math.max(FILE_LIMITS.ratioFreeBytes, packed * FILE_LIMITS.packingRatio);
}

export function checkUnpackedSize(file: string, unpacked: number, packed: number): void {
  if (unpacked <= FILE_LIMITS.fileBytes && !expandsTooFar(unpacked, packed)) return;
  throw new InputError(
    `The unpacked size is over the limit of ${formatBytes(FILE_LIMITS.fileBytes)}, or of ${FILE_LIMITS.packingRatio} times ` +
      'the packed size. If this is a real archive, unpack or split it first.',
    { file },
  );
}

function* pump(
  file: string,
  stream: Gunzip | Inflate,
  chunks: Iterable<Uint8Array>,
  onData: (data: Uint8Array) => void,
  checkSize: (unpacked: number, packed: number) => void,
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let packed = 0;
  let unpacked = 0;
  stream.ondata = (data) => {
    unpacked += data.length;
    onData(data);
    ready.push(data);
  };
  function push(step: Uint8Array, final: boolean): Uint8Array[] {
    try {
      stream.push(step, final);
    } catch {
      throw damaged(file);
    }
    checkSize(unpacked, (packed += step.length));
    return ready.splice(0);
  }
  let held: Uint8Array | undefined;
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      if (held) yield* push(held, false);
      held = chunk.subarray(at, at + STEP_BYTES);
    }
  }
  yield* push(held ?? new Uint8Array(), true);
}

function extendChecksum(checksum: number, data: Uint8Array): number {
  // zlib restarts the sum when it is given an empty buffer.
  return data.length > 0 ? crc32(data, checksum) : checksum;
}

export function* gunzipChunks(file: string, chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  const stream = new Gunzip();
  let checksum = 0;
  let trailer = Buffer.alloc(8);
  function* watched(): Generator<Uint8Array> {
    for (const chunk of chunks) {
      trailer = Buffer.concat([trailer, chunk.subarray(-8)]).subarray(-8);
      yield chunk;
    }
  }
  stream.onmember = () => void (checksum = 0);
  const onData = (data: Uint8Array): number => (checksum = extendChecksum(checksum, data));
  yield* pump(file, stream, watched(), onData, (unpacked, packed) => checkUnpackedSize(file, unpacked, packed));
  if (trailer.readUInt32LE(0) !== checksum) throw damaged(file);
}

interface Deflated {
  readonly packed: Uint8Array;
  /** The size and the checksum that it is said to unpack to. */
  readonly size: number;
  readonly checksum: number;
}

export function* inflateChunks(file: string, stated: Deflated): Generator<Uint8Array> {
  let checksum = 0;
  const onData = (data: Uint8Array): number => (checksum = extendChecksum(checksum, data));
  yield* pump(file, new Inflate(), [stated.packed], onData, (unpacked) => {
    if (unpacked > stated.size) throw damaged(file);
  });
  if (checksum !== stated.checksum) throw damaged(file);
}
