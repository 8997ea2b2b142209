/** What a folder, a zip or a tarball holds. Reading it writes nothing. */
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Catalog } from '../../results/store/catalog.js';
import type { Facts } from '../../results/version.js';
import { refuseLinksOutside, safeEntries } from '../../support/archives/safe-entries.js';
import { isWithin, realPath } from '../../support/files.js';
import { FILE_FACT, fileFacts, fingerprint, linkFact, listFiles, type SubmissionFile } from './files.js';

export const SOLVER_FILE = 'solver.yaml';
/** A longer file is some program's own data that happens to have the name. */
const LONGEST_SOLVER_FILE = 2 ** 16;

export interface Contents {
  /** With litter, where it is a folder. */
  readonly fileFacts: Facts;
  readonly solverFile: Buffer | undefined;
  /** Of a folder. */
  readonly files: readonly SubmissionFile[];
  /** Of an archive: the folder in it that holds the submission, which is empty or ends in "/". */
  readonly top: string | undefined;
  /** What to give the catalog's cache, so that the files need not be read again. */
  readonly cache: readonly [key: string, value: unknown];
}

type Cache = Pick<Catalog, 'cached'> | undefined;

export async function folderContents(dir: string | undefined, cache: Cache): Promise<Contents> {
  const files = await listFiles(dir);
  const key = `submission ${fingerprint(files)}`;
  const facts = cache?.cached<Facts>(key) ?? (await fileFacts(dir, files));
  const file = dir && realPath(join(dir, SOLVER_FILE));
  const stats = file && isWithin(file, dir) ? statSync(file, { throwIfNoEntry: false }) : undefined;
  const solverFile = stats?.isFile() && stats.size <= LONGEST_SOLVER_FILE ? readFileSync(file!) : undefined;
  return { fileFacts: facts, solverFile, files, top: undefined, cache: [key, facts] };
}

/** Each list pairs a path with a text. */
interface Listing {
  readonly hashes: [string, string][];
  readonly links: [string, string][];
  /** In base64. */
  readonly solverFiles: [string, string][];
}

async function listArchive(file: string): Promise<Listing> {
  const hashes = new Map<string, string>();
  const links = new Map<string, string>();
  const solverFiles = new Map<string, string>();
  for await (const entry of safeEntries(file)) {
    const { path } = entry;
    if (entry.kind === 'link') links.set(path, entry.target);
    if (entry.kind === 'hard link') hashes.set(path, hashes.get(entry.target)!);
    if (entry.kind !== 'file') continue;
    const hash = createHash('sha256');
    const kept: Uint8Array[] = [];
    let room = path.replace(/^[^/]+\//, '') === SOLVER_FILE ? LONGEST_SOLVER_FILE : -1;
    for (const chunk of entry.chunks) {
      hash.update(chunk);
      if ((room -= chunk.length) >= 0) kept.push(chunk);
    }
    hashes.set(path, hash.digest('hex'));
    if (room >= 0) solverFiles.set(path, Buffer.concat(kept).toString('base64'));
  }
  return { hashes: [...hashes], links: [...links], solverFiles: [...solverFiles] };
}

/** A single top folder is only packaging, unless the commands name a file by way of it, as `bin/solve` does. */
function topFolder(paths: readonly string[], words: readonly string[]): string {
  const top = /^[^/]+\//.exec(paths[0] ?? '')?.[0] ?? '';
  const named = words
    .map((word) => posix.normalize(word))
    .some((word) => paths.includes(word) && !paths.includes(top + word));
  return paths.every((path) => path.startsWith(top)) && !named ? top : '';
}

/** `words` are those of the commands that the organizer gives. */
export async function archiveContents(file: string, words: readonly string[], cache: Cache): Promise<Contents> {
  const key = `archive ${fingerprint([{ path: file, stats: statSync(file) }])}`;
  const listing = cache?.cached<Listing>(key) ?? (await listArchive(file));
  const top = topFolder(
    [...listing.hashes, ...listing.links].map(([path]) => path),
    words,
  );
  const below = (pairs: Listing['hashes']): Map<string, string> =>
    new Map(pairs.map(([path, text]) => [path.slice(top.length), text]));
  const links = below(listing.links);
  refuseLinksOutside(file, links);
  const facts = [...below(listing.hashes), ...[...links].map(([path, target]) => [path, linkFact(target)] as const)]
    .filter(([path]) => !/^\.git(\/|$)/.test(path))
    .map(([path, fact]) => [FILE_FACT + path, fact] as const);
  const solverFile = listing.solverFiles.find(([path]) => path === top + SOLVER_FILE)?.[1];
  return {
    fileFacts: Object.fromEntries(facts),
    solverFile: solverFile === undefined ? undefined : Buffer.from(solverFile, 'base64'),
    files: [],
    top,
    cache: [key, listing],
  };
}
