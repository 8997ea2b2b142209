import { posix } from 'node:path';
import { isLitter, type ArchiveEntry } from './entry.js';
import { openArchive } from './open.js';

export interface ArchivedFile {
  /** Within the archive, with "/". It is a name to show, and is not safe to write to. */
  readonly path: string;
  readonly bytes: Buffer;
}

/** The ordinary files among the entries, without litter and symbolic links. */
export function filesAmong(entries: Iterable<ArchiveEntry>): ArchivedFile[] {
  const files = new Map<string, Buffer>();
  for (const entry of entries) {
    if (isLitter(entry.path)) continue;
    const bytes =
      entry.kind === 'file'
        ? Buffer.concat([...entry.chunks])
        : entry.kind === 'hard link' && files.get(posix.normalize(entry.target));
    if (bytes) files.set(posix.normalize(entry.path), bytes);
  }
  return [...files].map(([path, bytes]) => ({ path, bytes }));
}

/** Those of a zip or a tarball. Undefined for any other file. */
export async function filesOfArchive(file: string): Promise<ArchivedFile[] | undefined> {
  const stream = await openArchive(file);
  if (!stream) return undefined;
  const entries: ArchiveEntry[] = [];
  for await (const entry of stream) entries.push(entry);
  return filesAmong(entries);
}
