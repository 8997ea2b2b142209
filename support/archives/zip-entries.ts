import { constants } from 'node:fs';
import { ARCHIVE_LIMITS } from '../input/input-limits.js';
import { linkTarget } from '../input/zip-names.js';
import { zipDirectory, zipEntryBytes, type ZipEntry } from '../input/zip.js';
import { limitKeeper, namesClash, type ArchiveEntry, type Packed } from './entry.js';

function* bytesWhenAsked(file: string, entry: ZipEntry): Generator<Uint8Array> {
  yield* zipEntryBytes(file, entry);
}

/** One name may be there twice, as after an update. Two names in different encodings may not stand for one file. */
function refuseClashes(file: string, entries: readonly ZipEntry[]): void {
  const names = new Map<string, Buffer>();
  for (const { path, name } of entries.filter((entry) => !entry.path.endsWith('/'))) {
    if (names.get(path)?.equals(name) === false) throw namesClash(file, path);
    names.set(path, name);
  }
}

export function* zipEntries(packed: Packed, zip: Buffer): Generator<ArchiveEntry> {
  const { file, reading } = packed;
  const entries = zipDirectory(file, zip, ARCHIVE_LIMITS.entries);
  const admit = limitKeeper(packed);
  for (const { size } of entries) admit(size);
  if (reading === 'true') refuseClashes(file, entries);
  for (const entry of entries) {
    const { mode, modified } = entry;
    const literal = entry.name.toString().replaceAll('\\', '/');
    const path = reading === 'literal' ? literal : entry.path;
    const named = { path, translated: path !== literal };
    const type = mode & constants.S_IFMT;
    const chunks = bytesWhenAsked(file, entry);
    if (path.endsWith('/') || type === constants.S_IFDIR) yield { ...named, kind: 'folder' };
    else if (type === constants.S_IFLNK) {
      const bytes = Buffer.concat([...chunks]);
      const target = reading === 'literal' ? bytes.toString() : linkTarget(bytes);
      yield { path, kind: 'link', target, translated: named.translated || target !== bytes.toString() };
    } else yield { ...named, kind: 'file', runnable: (mode & 0o111) !== 0, modified, chunks };
  }
}
