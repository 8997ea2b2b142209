import { posix } from 'node:path';
import { Parser, type ReadEntry } from 'tar';
import { InputError } from '../errors.js';
import { limitKeeper, type ArchiveEntry, type Stream } from './entry.js';

function entryOf(entry: ReadEntry, chunks: Uint8Array[]): ArchiveEntry {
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

/** `tar` is not compressed. Only the library's parser is used: it is given no way to write a file. */
export async function* tarEntries(file: string, tar: Stream<Uint8Array>): AsyncGenerator<ArchiveEntry> {
  const admit = limitKeeper(file);
  const ready: ArchiveEntry[] = [];
  const sizes = new Map<string, number>();
  let ended = false;
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  const damaged = (): InputError =>
    new InputError('This tarball is damaged or cut short. Copy or download the file again.', { file });
  function take(entry: ReadEntry): void {
    // A hard link becomes a copy wherever the files are copied to.
    const size = entry.type === 'Link' ? (sizes.get(posix.normalize(entry.linkpath ?? '')) ?? 0) : entry.size;
    sizes.set(posix.normalize(entry.path), size);
    admit(size);
    const chunks: Uint8Array[] = [];
    entry.on('end', () => ready.push(entryOf(entry, chunks))).on('data', (chunk) => chunks.push(chunk));
  }
  parser.on('entry', take);
  parser.on('ignoredEntry', (entry: ReadEntry) => ready.push({ path: entry.path, kind: 'special' }));
  parser.on('eof', () => (ended = true));
  parser.on('error', () => {
    throw damaged();
  });
  for await (const chunk of tar) {
    // What follows the end is read too, since the checksum of a compressed file comes last.
    if (!ended) parser.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
    yield* ready.splice(0);
  }
  if (!ended) throw damaged();
}
