import { posix } from 'node:path';
import { isLitter } from './entry.js';
import { openArchive } from './open.js';

export interface ArchivedFile {
  /** Within the archive, with "/". It is a name to show, and is not safe to write to. */
  readonly path: string;
  readonly bytes: Buffer;
}

/** The ordinary files of a zip or a tarball, without litter and symbolic links. Undefined for any other file. */
export async function filesOfArchive(file: string): Promise<ArchivedFile[] | undefined> {
  const entries = await openArchive(file);
  if (!entries) return undefined;
  const files = new Map<string, Buffer>();
  for await (const entry of entries) {
    if (isLitter(entry.path)) continue;
    const bytes =
      entry.kind === 'file'
        ? Buffer.concat([...entry.chunks])
        : entry.kind === 'hard link' && files.get(posix.normalize(entry.target));
    if (bytes) files.set(posix.normalize(entry.path), bytes);
  }
  return [...files].map(([path, bytes]) => ({ path, bytes }));
}
