import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type * as Tar from 'tar';
import { InputError } from '../errors.js';
import { limitKeeper, namesClash, type ArchiveEntry, type Packed } from './entry.js';
import { sparseChunks, sparseFile, unreadSparseFile } from './tar-sparse.js';

function entryOf(entry: Tar.ReadEntry, chunks: Iterable<Uint8Array>): ArchiveEntry {
  const { path, type, mode = 0, mtime: modified = new Date(), linkpath: target = '' } = entry;
  switch (type) {
    case 'File':
    case 'OldFile':
    case 'ContiguousFile':
      return { path, kind: 'file', runnable: (mode & 0o111) !== 0, modified, chunks };
    case 'Directory':
    case 'GNUDumpDir':
      return { path, kind: 'folder' };
    case 'SymbolicLink':
      return { path, kind: 'link', target };
    case 'Link':
      return { path, kind: 'hard link', target };
    default:
      return { path, kind: 'special' };
  }
}

export interface TarReader {
  /** Takes the next bytes, which are not compressed, and gives the entries that they complete. */
  readonly write: (chunk: Uint8Array) => ArchiveEntry[];
  readonly end: () => void;
}

/** Only the library's parser is used: it is given no way to write a file. */
export function tarReader(packed: Packed): TarReader {
  const { file, reading } = packed;
  // It is slow to load, and most commands meet no tarball.
  const { Parser } = createRequire(import.meta.url)('tar') as typeof Tar;
  const admit = limitKeeper(packed);
  const ready: ArchiveEntry[] = [];
  const sizes = new Map<string, number>();
  let extendedHeader = '';
  let ended = false;
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  const damaged = (): InputError =>
    new InputError('This tarball is damaged or cut short. Copy or download the file again.', { file });
  function take(entry: Tar.ReadEntry): void {
    const sparse = reading === 'true' ? sparseFile(file, entry.path, extendedHeader) : undefined;
    extendedHeader = '';
    const path = posix.normalize(sparse?.path ?? entry.path);
    // The parser puts this character for any byte that is not UTF-8.
    if (reading === 'true' && entry.type !== 'Directory' && path.includes('\ufffd') && sizes.has(path))
      throw namesClash(file, path);
    // A hard link becomes a copy wherever the files are copied to.
    const size =
      entry.type === 'Link' ? (sizes.get(posix.normalize(entry.linkpath ?? '')) ?? 0) : (sparse ?? entry).size;
    sizes.set(path, size);
    admit(size);
    const chunks: Uint8Array[] = [];
    const whole = (): ArchiveEntry =>
      sparse
        ? { ...entryOf(entry, sparseChunks(Buffer.concat(chunks), size, damaged)), path: sparse.path, translated: true }
        : entryOf(entry, chunks);
    entry.on('end', () => ready.push(whole())).on('data', (chunk) => chunks.push(chunk));
  }
  parser.on('meta', (text: string) => (extendedHeader += `${text}\n`));
  parser.on('entry', take);
  parser.on('ignoredEntry', ({ path, type }: Tar.ReadEntry) => {
    if (type === 'SparseFile') throw unreadSparseFile(file, path);
    ready.push({ path, kind: 'special' });
  });
  parser.on('eof', () => (ended = true));
  parser.on('error', () => {
    throw damaged();
  });
  return {
    write(chunk) {
      if (!ended) parser.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
      return ready.splice(0);
    },
    end() {
      if (!ended) throw damaged();
    },
  };
}
