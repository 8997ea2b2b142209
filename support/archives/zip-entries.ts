import { constants } from 'node:fs';
import { damaged } from '../input/inflate.js';
import { ARCHIVE_LIMITS } from '../input/limits.js';
import { zipDirectory, zipEntryBytes, type ZipEntry } from '../input/zip.js';
import { limitKeeper, type ArchiveEntry } from './entry.js';

/** The limits were checked against the size that the directory states, so the entry is held to it. */
function* statedBytes(file: string, entry: ZipEntry): Generator<Uint8Array> {
  let size = 0;
  for (const chunk of zipEntryBytes(file, entry)) {
    if ((size += chunk.length) > entry.size) throw damaged(file);
    yield chunk;
  }
}

export function* zipEntries(file: string, zip: Buffer): Generator<ArchiveEntry> {
  const entries = zipDirectory(file, zip, ARCHIVE_LIMITS.entries);
  const admit = limitKeeper(file);
  for (const { size } of entries) admit(size);
  for (const entry of entries) {
    const { path, mode, modified } = entry;
    const type = mode & constants.S_IFMT;
    const chunks = statedBytes(file, entry);
    if (path.endsWith('/') || type === constants.S_IFDIR) yield { path, kind: 'folder' };
    else if (type === constants.S_IFLNK) yield { path, kind: 'link', target: Buffer.concat([...chunks]).toString() };
    else yield { path, kind: 'file', runnable: (mode & 0o111) !== 0, modified, chunks };
  }
}
