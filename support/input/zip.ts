/** Reads a zip. fflate's own reader shows no checksums, and unpacks an entry all at once. */
import { crc32 } from 'node:zlib';
import { InputError } from '../errors.js';
import { damaged, inflateChunks } from './inflate.js';
import { FILE_LIMITS } from './input-limits.js';
import { extraField } from './zip-extra.js';
import { entryPaths, type StoredName } from './zip-names.js';
import { entryTime } from './zip-times.js';

export interface ZipEntry extends StoredName {
  readonly path: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  /** Its type and permissions as Unix has them, or 0 where the zip was made elsewhere. */
  readonly mode: number;
  readonly modified: Date;
  readonly packed: Buffer;
}

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_SIZES = 1;
const SEE_ZIP64 = 0xffffffff;
const UTF8_FLAG = 1 << 11;
const STORED = 0;
const DEFLATED = 8;

function directoryStart(zip: Buffer): number {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new RangeError('no directory');
  if (end < 20 || zip.readUInt32LE(end - 20) !== ZIP64_LOCATOR) return zip.readUInt32LE(end + 16);
  return Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
}

/** Replaces the 32-bit fields that overflowed by their 64-bit values from the entry's extra field. */
function widen(fields: number[], extra: Buffer): number[] {
  const sizes = extraField(extra, ZIP64_SIZES) ?? Buffer.alloc(0);
  let at = -8;
  return fields.map((value) => (value === SEE_ZIP64 ? Number(sizes.readBigUInt64LE((at += 8))) : value));
}

function readDirectory(zip: Buffer, most: number): ZipEntry[] {
  const entries: Omit<ZipEntry, 'path'>[] = [];
  let at = directoryStart(zip);
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY && entries.length <= most) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const extra = zip.subarray(nameEnd, extraEnd);
    const fields = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
    const [size = 0, packedSize = 0, header = 0] = widen(fields, extra);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    entries.push({
      name: zip.subarray(at + 46, nameEnd),
      extra,
      declaredUtf8: (zip.readUInt16LE(at + 8) & UTF8_FLAG) !== 0,
      encrypted: (zip.readUInt16LE(at + 8) & 1) === 1,
      method: zip.readUInt16LE(at + 10),
      checksum: zip.readUInt32LE(at + 16),
      size,
      modified: entryTime(zip.readUInt16LE(at + 14), zip.readUInt16LE(at + 12), extra),
      mode: zip.readUInt16LE(at + 40),
      packed: zip.subarray(start, start + packedSize),
    });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return entryPaths(entries).map((path, index) => ({ ...entries[index]!, path }));
}

/** Limits are checked against the sizes that the directory states, so the entry is held to its own. */
export function zipEntryBytes(file: string, entry: ZipEntry): Iterable<Uint8Array> {
  if (entry.encrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    throw new InputError('This zip entry is encrypted or packed by an unusual method. Unpack it first.', { file });
  }
  if (entry.method === STORED && (entry.packed.length > entry.size || crc32(entry.packed) !== entry.checksum))
    throw damaged(file);
  return entry.method === STORED ? [entry.packed] : inflateChunks(file, entry);
}

export function zipDirectory(file: string, zip: Buffer, most: number = FILE_LIMITS.zipEntries): ZipEntry[] {
  let entries: ZipEntry[];
  try {
    entries = readDirectory(zip, most);
  } catch {
    throw damaged(file);
  }
  if (entries.length <= most) return entries;
  throw new InputError(`The zip is over the limit of ${most} entries. Split it.`, { file });
}
