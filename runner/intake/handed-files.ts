/** Reads what a team hands in: files, folders, zips and tarballs. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isLitter } from '../../support/archives/entry.js';
import { filesOfArchive } from '../../support/archives/read-files.js';
import { describeError, InputError } from '../../support/errors.js';
import { isFolder, realPath } from '../../support/files.js';
import { sha256 } from '../../support/hash.js';
import { ARCHIVE_LIMITS } from '../../support/input/input-limits.js';
import { whyUnreadArchive } from '../../support/input/packing.js';
import { fileSource, wholeSource } from '../../support/input/source.js';
import { formatBytes } from '../../support/sizes.js';
import type { HandedFile } from '../problem/problem.js';

export interface HandedFiles {
  readonly files: readonly HandedFile[];
  /** That of the file, if there is one; otherwise that of the files' sorted hashes, one to a line. */
  readonly hash: string;
}

const isHidden = (path: string): boolean => /(^|\/)\.[^./]/.test(path) || isLitter(path);

/** Links are passed over: a team's folder must not hand in the organizer's files, or a rival's. */
function* filesIn(folder: string): Generator<string> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new InputError(`Cannot read this folder: ${describeError(error)}. Check the path.`, { file: folder });
  }
  for (const entry of entries.filter(({ name }) => !isHidden(name)).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.isDirectory()) yield* filesIn(join(folder, entry.name));
    else if (entry.isFile()) yield join(folder, entry.name);
  }
}

/** A file that is named twice, or also lies in a folder that is named, is read once. */
function distinctFiles(paths: readonly string[]): { path: string; found: boolean }[] {
  const named = paths.filter((path) => !isFolder(path)).map((path) => ({ path, found: false }));
  const found = paths.filter(isFolder).flatMap((folder) => [...filesIn(folder)].map((path) => ({ path, found: true })));
  const seen = new Set<string>();
  return [...named, ...found].filter(({ path }) => seen.size < seen.add(realPath(path)).size);
}

export async function readHandedFiles(paths: readonly string[], warn: (message: string) => void): Promise<HandedFiles> {
  const files: HandedFile[] = [];
  const hashes: string[] = [];
  let total = 0;
  for (const { path, found } of distinctFiles(paths)) {
    const { source, size } = fileSource(path);
    const bytes = wholeSource(source, size);
    hashes.push(sha256(bytes));
    // A pipe cannot be read a second time.
    const packed = path !== '/dev/stdin' && statSync(path).isFile() ? await filesOfArchive(path) : undefined;
    const inside = packed
      ?.filter((one) => !isHidden(one.path))
      .map((one) => ({ name: `${path}!${one.path}`, bytes: one.bytes, found: true }));
    for (const file of inside ?? [{ name: path, bytes, found }]) {
      const unread = whyUnreadArchive(file.name, file.bytes);
      if (unread && !file.found) throw new InputError(unread, { file: path });
      if (unread) {
        warn(`${file.name}: Passed over. ${unread}`);
        continue;
      }
      if ((total += file.bytes.length) > ARCHIVE_LIMITS.bytes || files.push(file) > ARCHIVE_LIMITS.entries) {
        const limits = `${formatBytes(ARCHIVE_LIMITS.bytes)} and ${ARCHIVE_LIMITS.entries} files`;
        throw new InputError(`The hand-in is over the limits of ${limits}. Give only its solutions.`, { file: path });
      }
    }
  }
  const listing = hashes.sort().map((hash) => `${hash}\n`);
  return { files, hash: hashes.length === 1 ? hashes[0]! : sha256(listing.join('')) };
}
