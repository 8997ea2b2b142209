import { InputError } from '../errors.js';
import { ARCHIVE_LIMITS } from '../input/limits.js';
import { formatBytes } from '../sizes.js';

export type Stream<Item> = Iterable<Item> | AsyncIterable<Item>;

/** `path` and `target` are as the archive spells them, and may lead anywhere. */
export type ArchiveEntry = { readonly path: string } & (
  | {
      readonly kind: 'file';
      readonly runnable: boolean;
      readonly modified: Date;
      readonly chunks: Iterable<Uint8Array>;
    }
  | { readonly kind: 'link' | 'hard link'; readonly target: string }
  | { readonly kind: 'folder' | 'special' }
);

/** Returns a function that is told each entry's size before it is unpacked, and throws once the limits are passed. */
export function limitKeeper(file: string): (size: number) => void {
  let entries = 0;
  let bytes = 0;
  return (size) => {
    if (++entries <= ARCHIVE_LIMITS.entries && (bytes += size) <= ARCHIVE_LIMITS.bytes) return;
    const limit =
      entries > ARCHIVE_LIMITS.entries ? `${ARCHIVE_LIMITS.entries} entries` : formatBytes(ARCHIVE_LIMITS.bytes);
    throw new InputError(`Unpacked, this archive is over the limit of ${limit}. Leave out what is not needed.`, {
      file,
    });
  };
}

/** What macOS and Windows add to a folder or an archive unasked. */
export function isLitter(path: string): boolean {
  return path.split('/').some((name) => /^(__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/s.test(name));
}
