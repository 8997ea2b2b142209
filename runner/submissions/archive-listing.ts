/** All that is needed of an archive to work out its hash, as plain data for the database's cache. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import type { Reading } from '../../support/archives/entry.js';
import { safeEntries } from '../../support/archives/safe-entries.js';
import { fingerprint } from './file-facts.js';
import { isSolverFile, LONGEST_SOLVER_FILE } from './solver-file-place.js';

/** Each list pairs a path with a text. */
export interface Listing {
  readonly hashes: [string, string][];
  readonly links: [string, string][];
  /** In base64. */
  readonly solverFiles: [string, string][];
  /** The `literal` reading gives other files. */
  readonly translated?: boolean;
}

/** Of more than this many, only one at the top or in a single top folder can count, so no other's text is kept. */
const MOST_SOLVER_TEXTS = 100;

export function listingKey(file: string, reading: Reading): string {
  return `${reading === 'literal' ? 'archive' : 'archive entries'} ${fingerprint([{ path: file, stats: statSync(file) }])}`;
}

export async function listArchive(file: string, reading: Reading): Promise<Listing> {
  const hashes = new Map<string, string>();
  const links = new Map<string, string>();
  const solverFiles = new Map<string, string>();
  let translated = false;
  for await (const entry of safeEntries(file, reading)) {
    const { path } = entry;
    translated ||= entry.translated === true;
    if (entry.kind === 'link') links.set(path, entry.target);
    if (entry.kind === 'hard link') hashes.set(path, hashes.get(entry.target)!);
    if (entry.kind !== 'file') continue;
    const hash = createHash('sha256');
    const kept: Uint8Array[] = [];
    let room = isSolverFile(path) ? LONGEST_SOLVER_FILE : -1;
    for (const chunk of entry.chunks) {
      hash.update(chunk);
      if ((room -= chunk.length) >= 0) kept.push(chunk);
    }
    hashes.set(path, hash.digest('hex'));
    const mayCount = solverFiles.size < MOST_SOLVER_TEXTS || path.split('/').length <= 2;
    if (room >= 0) solverFiles.set(path, mayCount ? Buffer.concat(kept).toString('base64') : '');
  }
  return { hashes: [...hashes], links: [...links], solverFiles: [...solverFiles], translated };
}
