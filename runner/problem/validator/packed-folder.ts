/**
 * An instance that is a folder, as the one file that is hashed, stored and published: a tar of its files, with no times,
 * owners or modes. Stored hashes are taken over these bytes, so they must never change.
 */
import { HostFault } from '../../sandbox/faults.js';
import type { InputFile } from '../../sandbox/sandbox.js';

export const PACKED_ENDING = '.tar';

const BLOCK_BYTES = 512;
const FIELD = { path: 0, mode: 100, size: 124, checksum: 148, type: 156, format: 257 };
const TYPE = { file: '0', nextPath: 'x', comment: 'g' };

const padding = (length: number): number => -length & (BLOCK_BYTES - 1);

function entry(path: string, type: string, bytes: Uint8Array): Uint8Array[] {
  const header = Buffer.alloc(BLOCK_BYTES);
  const octal = (number: number, digits: number): string => `${number.toString(8).padStart(digits, '0')}\0`;
  header.write(path, FIELD.path, FIELD.mode);
  header.write(octal(0o644, 7) + octal(0, 7).repeat(2) + octal(bytes.length, 11) + octal(0, 11), FIELD.mode);
  header.write(`${' '.repeat(8)}${type}`, FIELD.checksum);
  header.write('ustar\x0000', FIELD.format);
  header.write(
    octal(
      header.reduce((sum, byte) => sum + byte),
      6,
    ),
    FIELD.checksum,
  );
  return [header, bytes, Buffer.alloc(padding(bytes.length))];
}

/** A record of a pax header starts with its own length. */
function paxEntry(type: string, key: string, value: string): Uint8Array[] {
  const rest = Buffer.byteLength(` ${key}=${value}\n`);
  const length = rest + String(rest + String(rest).length).length;
  return entry('pax', type, Buffer.from(`${length} ${key}=${value}\n`));
}

/** By this start it is known wherever it goes, even without its competition's settings. */
const MARK = Buffer.concat(paxEntry(TYPE.comment, 'comment', 'itc-harness instance folder, format 1'));

export function packFolder(files: readonly InputFile[]): Buffer {
  const entries = files
    .toSorted((a, b) => Buffer.compare(Buffer.from(a.path), Buffer.from(b.path)))
    .flatMap(({ path, bytes }) => [
      ...(/^[ -~]{1,100}$/.test(path) ? [] : paxEntry(TYPE.nextPath, 'path', path)),
      ...entry(path, TYPE.file, bytes),
    ]);
  return Buffer.concat([MARK, ...entries, Buffer.alloc(2 * BLOCK_BYTES)]);
}

export function isPackedFolder({ fileName, content }: { fileName: string; content: Buffer }): boolean {
  return fileName.endsWith(PACKED_ENDING) && content.subarray(0, MARK.length).equals(MARK);
}

const staysInside = (path: string): boolean => path.split('/').every((name) => !/^\.{0,2}$|[\0\\]/.test(name));

/** The bytes may come from a stranger's site. The files share their memory. */
export function unpackFolder(name: string, packed: Buffer): InputFile[] {
  const damaged = (): HostFault =>
    new HostFault(`The packed instance ${JSON.stringify(name)} is damaged. Get a fresh copy of it.`);
  const files: InputFile[] = [];
  let nextPath: string | undefined;
  for (let at = MARK.length; packed[at] !== 0;) {
    const field = (start: number, end: number): string => packed.toString('utf8', at + start, at + end).split('\0')[0]!;
    const [size, type] = [parseInt(field(FIELD.size, FIELD.size + 12), 8), field(FIELD.type, FIELD.type + 1)];
    const bytes = packed.subarray(at + BLOCK_BYTES, at + BLOCK_BYTES + size);
    if (bytes.length !== size || (type !== TYPE.file && type !== TYPE.nextPath)) throw damaged();
    if (type === TYPE.file) files.push({ path: nextPath ?? field(FIELD.path, FIELD.mode), bytes });
    nextPath = type === TYPE.file ? undefined : /=([^]*)\n$/.exec(bytes.toString())?.[1];
    at += BLOCK_BYTES + size + padding(size);
  }
  if (!files.every(({ path }) => staysInside(`${name}/${path}`))) throw damaged();
  return files;
}
