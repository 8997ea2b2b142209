import {
  closeSync,
  fchmodSync,
  futimesSync,
  linkSync,
  mkdirSync,
  openSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { ArchiveEntry, Reading } from './entry.js';
import { refuseLinksOutside, safeEntries } from './safe-entries.js';

/** A script or a Linux program. An archive made on Windows, and many a zip, does not say that it may be run. */
const PROGRAM_START = /^((\xef\xbb\xbf)?#!|\x7fELF)/;

/** The last second that every file system can hold. */
const LATEST_SECONDS = 2 ** 31 - 1;

function writeEntry(path: string, { chunks, runnable, modified }: ArchiveEntry & { kind: 'file' }): void {
  const fd = openSync(path, 'wx');
  try {
    let head = '';
    for (const chunk of chunks) {
      if (head.length < 8) head += String.fromCharCode(...chunk.subarray(0, 8));
      writeFileSync(fd, chunk);
    }
    fchmodSync(fd, runnable || PROGRAM_START.test(head) ? 0o755 : 0o644);
    // Tools such as make go by these times.
    const seconds = Math.min(Math.max(modified.getTime() / 1000 || 0, 0), LATEST_SECONDS);
    futimesSync(fd, seconds, seconds);
  } finally {
    closeSync(fd);
  }
}

/** Writes the entries below `top`, which is empty or ends in "/", into a new folder. */
export async function unpackArchive(file: string, top: string, folder: string, reading?: Reading): Promise<void> {
  const links = new Map<string, string>();
  // A file below `top` may be a hard link to one that is not.
  const aside = `${folder}.aside`;
  const placeOf = (path: string): string =>
    path.startsWith(top) ? join(folder, path.slice(top.length)) : join(aside, path);
  mkdirSync(folder);
  try {
    for await (const entry of safeEntries(file, reading)) {
      if (!entry.path.startsWith(top) && (entry.kind === 'folder' || entry.kind === 'link')) continue;
      const place = placeOf(entry.path);
      mkdirSync(entry.kind === 'folder' ? place : dirname(place), { recursive: true });
      if (entry.kind !== 'folder') rmSync(place, { force: true });
      if (entry.kind === 'file') writeEntry(place, entry);
      else if (entry.kind === 'hard link') linkSync(placeOf(entry.target), place);
      else if (entry.kind === 'link') links.set(entry.path.slice(top.length), entry.target);
    }
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
  // Links come last, so that nothing can be written through one.
  refuseLinksOutside(file, links);
  for (const [path, target] of links) symlinkSync(target, join(folder, path));
}
