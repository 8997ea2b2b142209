/** What a folder, a zip or a tarball holds. Reading it writes nothing. */
import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Catalog } from '../../results/store/catalog.js';
import { FILE_FACT, type Facts } from '../../results/version.js';
import type { Reading } from '../../support/archives/entry.js';
import { refuseLinksOutside } from '../../support/archives/safe-entries.js';
import { isWithin, realPath } from '../../support/files.js';
import { listArchive, listingKey, type Listing } from './archive-listing.js';
import { fileFacts, fingerprint, linkFact, listFiles, type SubmissionFile } from './file-facts.js';
import { isSolverFile, LONGEST_SOLVER_FILE, onlySolverFolder, SOLVER_FILE } from './solver-file-place.js';

export interface Contents {
  /** With litter, where it is a folder. */
  readonly fileFacts: Facts;
  readonly solverFile: Buffer | undefined;
  /** Of a folder. */
  readonly files: readonly SubmissionFile[];
  /** Of an archive: the folder in it that holds the submission, which is empty or ends in "/". */
  readonly top: string | undefined;
  /** Of an archive: how it must be unpacked to give these files. */
  readonly reading?: Reading;
  /** Of an archive: the `literal` reading gives other files. */
  readonly translated?: boolean;
  /** The folder below the top that is taken as the submission, since it holds the only solver.yaml. It ends in "/". */
  readonly nested?: string | undefined;
  /** What to give the catalog's cache, so that the files need not be read again. */
  readonly cache: readonly [key: string, value: unknown];
}

type Cache = Pick<Catalog, 'cached'> | undefined;

function solverFileOf(dir: string): Buffer | undefined {
  const file = realPath(join(dir, SOLVER_FILE));
  const stats = isWithin(file, dir) ? statSync(file, { throwIfNoEntry: false }) : undefined;
  return stats?.isFile() && stats.size <= LONGEST_SOLVER_FILE ? readFileSync(file) : undefined;
}

/** The paths of all among a folder's files. */
export function solverFilesAmong(files: readonly SubmissionFile[]): string[] {
  return files
    .filter(({ path, stats }) => isSolverFile(path) && stats.isFile() && stats.size <= LONGEST_SOLVER_FILE)
    .map(({ path }) => path);
}

/** With `needsSolverFile`, one is looked for below the top too. */
export async function folderContents(
  dir: string | undefined,
  cache: Cache,
  needsSolverFile = false,
): Promise<Contents> {
  const files = await listFiles(dir);
  const solverFile = dir === undefined ? undefined : solverFileOf(dir);
  const nested = dir && needsSolverFile && !solverFile && onlySolverFolder(dir, solverFilesAmong(files));
  if (nested) return { ...(await folderContents(join(dir, nested.slice(0, -1)), cache)), nested };
  const key = `submission ${fingerprint(files)}`;
  const facts = cache?.cached<Facts>(key) ?? (await fileFacts(dir, files));
  return { fileFacts: facts, solverFile, files, top: undefined, cache: [key, facts] };
}

/** A single top folder is only packaging, unless the commands name a file by way of it, as `bin/solve` does. */
function topFolder(paths: readonly string[], words: readonly string[]): string {
  const top = /^[^/]+\//.exec(paths[0] ?? '')?.[0] ?? '';
  const named = words
    .map((word) => posix.normalize(word))
    .some((word) => paths.includes(word) && !paths.includes(top + word));
  return paths.every((path) => path.startsWith(top)) && !named ? top : '';
}

/** The commands that the organizer gives. */
interface Commands {
  readonly command?: readonly string[] | undefined;
  readonly build?: readonly string[] | undefined;
}

export async function archiveContents(
  file: string,
  { command, build = [] }: Commands,
  cache: Cache,
  reading: Reading,
): Promise<Contents> {
  const key = listingKey(file, reading);
  const listing = cache?.cached<Listing>(key) ?? (await listArchive(file, reading));
  const paths = [...listing.hashes, ...listing.links].map(([path]) => path);
  const packaging = topFolder(paths, [...(command ?? []), ...build]);
  const solverFiles = new Map(listing.solverFiles);
  const isSettled = command !== undefined || solverFiles.has(packaging + SOLVER_FILE);
  const nested = isSettled ? undefined : onlySolverFolder(file, [...solverFiles.keys()]);
  const top = nested ?? packaging;
  const below = (pairs: Listing['hashes']): Map<string, string> =>
    new Map(pairs.filter(([path]) => path.startsWith(top)).map(([path, text]) => [path.slice(top.length), text]));
  const links = below(listing.links);
  refuseLinksOutside(file, links);
  const facts = [...below(listing.hashes), ...[...links].map(([path, target]) => [path, linkFact(target)] as const)]
    .filter(([path]) => !/^\.git(\/|$)/.test(path))
    .map(([path, fact]) => [FILE_FACT + path, fact] as const);
  const solverFile = solverFiles.get(top + SOLVER_FILE);
  return {
    fileFacts: Object.fromEntries(facts),
    solverFile: solverFile === undefined ? undefined : Buffer.from(solverFile, 'base64'),
    files: [],
    ...{ top, nested, reading, translated: listing.translated ?? false },
    cache: [key, listing],
  };
}
