import { InputError, quote } from '../errors.js';
import { expandsTooFar } from '../input/inflate.js';
import { ARCHIVE_LIMITS, FILE_LIMITS } from '../input/input-limits.js';
import { formatBytes } from '../sizes.js';

export type Stream<Item> = Iterable<Item> | AsyncIterable<Item>;

/** `path` and `target` are as the archive spells them, and may lead anywhere. */
export type ArchiveEntry = {
  readonly path: string;
  /** The `literal` reading gives it another name, or other bytes. */
  readonly translated?: boolean;
} & (
  | {
      readonly kind: 'file';
      readonly runnable: boolean;
      readonly modified: Date;
      readonly chunks: Iterable<Uint8Array>;
    }
  | { readonly kind: 'link' | 'hard link'; readonly target: string }
  | { readonly kind: 'folder' | 'special' }
);

/**
 * Release 0.2.0 read archives literally: every name as UTF-8, and a sparse file as the map and the pieces that stand for
 * it. The hashes that it stored are of that reading.
 */
export type Reading = 'true' | 'literal';

export interface Packed {
  readonly file: string;
  readonly size: number;
  readonly reading: Reading;
}

export function overLimit(file: string, limit: string): InputError {
  return new InputError(`Unpacked, this archive is over the limit of ${limit}. Leave out what is not needed.`, {
    file,
  });
}

export function checkExpansion({ file, size }: Packed, unpacked: number): void {
  if (expandsTooFar(unpacked, size)) throw overLimit(file, `${FILE_LIMITS.packingRatio} times its size`);
}

/** Returns a function that is told each entry's size before it is unpacked, and throws once the limits are passed. */
export function limitKeeper(packed: Packed): (size: number) => void {
  let entries = 0;
  let bytes = 0;
  return (size) => {
    if (++entries > ARCHIVE_LIMITS.entries) throw overLimit(packed.file, `${ARCHIVE_LIMITS.entries} entries`);
    if ((bytes += size) > ARCHIVE_LIMITS.bytes) throw overLimit(packed.file, formatBytes(ARCHIVE_LIMITS.bytes));
    if (packed.reading === 'true') checkExpansion(packed, bytes);
  };
}

export function namesClash(file: string, path: string): InputError {
  const advice = 'Rename one of them, in ASCII letters, and pack the folder again.';
  return new InputError(`The names of two entries are both read as ${quote(path)}. ${advice}`, { file });
}

/** What macOS and Windows add to a folder or an archive unasked. */
export function isLitter(path: string): boolean {
  return path.split('/').some((name) => /^(__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/s.test(name));
}
