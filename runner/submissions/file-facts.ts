/** Lists and hashes a submission's files. It is asynchronous so that a large one cannot delay the watch on a run. */
import { createHash } from 'node:crypto';
import { createReadStream, type Stats } from 'node:fs';
import { lstat, readdir, readlink } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { FILE_FACT, type Facts } from '../../results/version.js';
import { isLitter } from '../../support/archives/entry.js';
import { isWithin } from '../../support/files.js';
import { sha256 } from '../../support/hash.js';
import type { Program } from '../sandbox/sandbox.js';
import { submissionEntries } from '../sandbox/surroundings/view.js';

export interface SubmissionFile {
  /** Relative, with "/". */
  readonly path: string;
  readonly stats: Stats;
}

export const linkFact = (target: string): string => `link to ${target}`;

const MOST_ENTRIES = 200_000;

export async function listFiles(dir: string | undefined): Promise<SubmissionFile[]> {
  const files: SubmissionFile[] = [];
  async function visit(paths: readonly string[]): Promise<void> {
    const entries = await Promise.all(paths.map(async (path) => ({ path, stats: await lstat(join(dir!, path)) })));
    for (const { path, stats } of entries) {
      if (files.push({ path, stats }) > MOST_ENTRIES) throw new Error(`it is over the limit of ${MOST_ENTRIES} files`);
      if (stats.isDirectory()) await visit((await readdir(join(dir!, path))).sort().map((name) => `${path}/${name}`));
      else if (!stats.isFile() && !stats.isSymbolicLink()) throw new Error(`${path} is a device, socket or FIFO`);
    }
  }
  await visit(dir === undefined ? [] : submissionEntries(dir));
  return files;
}

/** Cheap to take, and different after any change to a file: only then must the contents be hashed again. */
export function fingerprint(files: readonly SubmissionFile[]): string {
  return sha256(
    JSON.stringify(files.map(({ path, stats }) => [path, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs])),
  );
}

export function withoutLitter(facts: Facts): Facts {
  return Object.fromEntries(Object.entries(facts).filter(([key]) => !isLitter(key.slice(FILE_FACT.length))));
}

export async function fileFacts(dir: string | undefined, files: readonly SubmissionFile[]): Promise<Facts> {
  const facts: Record<string, string> = {};
  for (const { path, stats } of files) {
    if (stats.isSymbolicLink()) {
      const target = await readlink(join(dir!, path));
      if (isAbsolute(target) && isWithin(target, dir!)) {
        throw new Error(`the link ${path} needs a relative target, since the folder has another path in the sandbox`);
      }
      facts[FILE_FACT + path] = linkFact(target);
    }
    if (!stats.isFile()) continue;
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(join(dir!, path))) hash.update(chunk as Buffer);
    facts[FILE_FACT + path] = hash.digest('hex');
  }
  return facts;
}

/** The program as it starts in `dir`, which holds `files`. One of its own comes before the system's. */
export function programIn(
  dir: string | undefined,
  files: readonly SubmissionFile[],
  { command, mounts, env }: Omit<Program, 'dir'>,
): Program {
  const [name, ...rest] = command;
  const own = files.some(({ path, stats }) => path === name && !path.includes('/') && !stats.isDirectory());
  return { command: own ? [`./${name}`, ...rest] : command, dir, mounts, env };
}
