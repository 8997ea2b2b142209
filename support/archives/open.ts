import { pipeline, Readable } from 'node:stream';
import { createGunzip, gunzipSync } from 'node:zlib';
import { errorCode, InputError } from '../errors.js';
import { damaged } from '../input/inflate.js';
import { ARCHIVE_LIMITS, FILE_LIMITS } from '../input/input-limits.js';
import { fileSource, wholeSource, type Source } from '../input/source.js';
import { formatBytes } from '../sizes.js';
import { checkExpansion, overLimit, type ArchiveEntry, type Packed, type Reading, type Stream } from './entry.js';
import { tarReader } from './tar-entries.js';
import { zipEntries } from './zip-entries.js';

const TAR_MARK = { at: 257, text: 'ustar' };
const HEAD_BYTES = 512;

/** Its files, and room for the headers and padding of each. */
const LONGEST_TAR = ARCHIVE_LIMITS.bytes + ARCHIVE_LIMITS.entries * 4096;

const textOf = (chunk: Uint8Array): string => Buffer.from(chunk.subarray(0, HEAD_BYTES)).toString('latin1');
const isZip = (head: string): boolean => head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06');
const isGzip = (head: string): boolean => head.startsWith('\x1f\x8b');
const isTar = (head: string): boolean => head.startsWith(TAR_MARK.text, TAR_MARK.at);

function checkTarSize(packed: Packed, size: number): void {
  if (size > LONGEST_TAR) throw overLimit(packed.file, formatBytes(ARCHIVE_LIMITS.bytes));
  checkExpansion(packed, size);
}

/** Node's own decompressor is several times faster, and accepts the zeros with which BSD tar pads its output. */
async function* gunzipped(packed: Packed, { bytes }: Source): AsyncGenerator<Uint8Array> {
  const gunzip = createGunzip({ chunkSize: 2 ** 18 });
  // A failure on either side ends the loop below with that error.
  pipeline(Readable.from(bytes()), gunzip, () => undefined);
  let size = 0;
  try {
    for await (const chunk of gunzip as AsyncIterable<Buffer>) {
      checkTarSize(packed, (size += chunk.length));
      yield chunk;
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(packed.file);
  }
}

function gunzippedAtOnce(packed: Packed, bytes: Buffer): Buffer {
  const most = Math.min(LONGEST_TAR, Math.max(FILE_LIMITS.ratioFreeBytes, packed.size * FILE_LIMITS.packingRatio));
  try {
    return gunzipSync(bytes, { maxOutputLength: most });
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') checkTarSize(packed, most + 1);
    throw damaged(packed.file);
  }
}

async function headOf(chunks: Stream<Uint8Array>): Promise<string> {
  let head = '';
  for await (const chunk of chunks) if ((head += textOf(chunk)).length >= HEAD_BYTES) break;
  return head;
}

async function* tarEntries(packed: Packed, tar: Stream<Uint8Array>): AsyncGenerator<ArchiveEntry> {
  const reader = tarReader(packed);
  // What follows the last entry is read too, since the checksum of a compressed file comes at its end.
  for await (const chunk of tar) yield* reader.write(chunk);
  reader.end();
}

/** The entries of a zip or a tarball, which is known by its content and not by its name. Undefined for any other file. */
export async function openArchive(file: string, reading: Reading = 'true'): Promise<Stream<ArchiveEntry> | undefined> {
  const { source, size } = fileSource(file);
  const packed = { file, size, reading };
  const head = await headOf(source.bytes());
  if (isZip(head)) return zipEntries(packed, wholeSource(source, size));
  const plain = isGzip(head) ? () => gunzipped(packed, source) : source.bytes;
  return isTar(await headOf(plain())) ? tarEntries(packed, plain()) : undefined;
}

/** The same, for a file that is held in memory. */
export function openArchiveBytes(file: string, bytes: Buffer): Iterable<ArchiveEntry> | undefined {
  const packed: Packed = { file, size: bytes.length, reading: 'true' };
  if (isZip(textOf(bytes))) return zipEntries(packed, bytes);
  const plain = isGzip(textOf(bytes)) ? gunzippedAtOnce(packed, bytes) : bytes;
  if (!isTar(textOf(plain))) return undefined;
  const reader = tarReader(packed);
  const entries = reader.write(plain);
  reader.end();
  return entries;
}
