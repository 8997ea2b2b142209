/** Turns a submission as it arrived into a folder that runs: unpacked, and built once. */
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { versionOf } from '../../results/version.js';
import { unpackArchive } from '../../support/archives/unpack.js';
import { describeError, errorCode, isHostError, WorkError } from '../../support/errors.js';
import { isWithin, realPath, writeFileAtomically } from '../../support/files.js';
import { HostFault } from '../sandbox/faults.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { build } from './build.js';
import { fileFacts, fingerprint, listFiles, programIn, withoutLitter } from './file-facts.js';
import { Obstacle, plainSubmission, type Arrival, type Submission } from './submission.js';
import { isUnchanged, onlyAsHashed } from './unchanged.js';
import { makeWorkingFolder, sweepWorkingFolders } from './working-folders.js';

export interface BuildPlace {
  /** Holds a folder for each version, with its files and its log. */
  readonly folder: string;
  /** Asked for only if something has to be built. */
  readonly sandbox: () => Promise<Sandbox>;
  readonly tell: (message: string) => void;
  readonly interrupt?: AbortSignal | undefined;
}

/** Written last: a product without it is not whole. */
interface ProductRecord {
  readonly formatVersion: 1;
  readonly fingerprint: string;
  readonly productHash: string;
  readonly runnable: readonly string[];
}

const CHANGED = 'Its files changed while they were being read';

const homeOf = ({ hash }: Arrival, folder: string): string => join(folder, hash.slice(0, 16));

export const buildLog = (arrival: Arrival, folder: string): string => `${homeOf(arrival, folder)}.log`;

export function needsPreparing({ contents, build: command }: Arrival): boolean {
  return contents.top !== undefined || command !== undefined;
}

/** The hash does not cover these bits, yet "chmod +x" in a folder must reach its product. */
function runnableFiles({ contents }: Arrival): string[] {
  return contents.files.filter(({ stats }) => stats.isFile() && stats.mode & 0o100).map(({ path }) => path);
}

/** The program that a command names may be run, even if it is a script without a "#!" line. */
function allowRunning(dir: string, [name]: readonly string[]): void {
  const path = realPath(join(dir, name ?? ''));
  if (isWithin(path, dir) && existsSync(path) && statSync(path).isFile()) chmodSync(path, 0o755);
}

async function makeFiles(arrival: Arrival, place: BuildPlace, files: string): Promise<void> {
  const { program, contents, build: command } = arrival;
  let dir = program.dir;
  if (contents.top !== undefined) {
    dir = command ? `${files}.source` : files;
    await unpackArchive(program.dir!, contents.top, dir, contents.reading);
    for (const words of [program.command, command ?? []]) allowRunning(dir, words);
  }
  if (command) {
    const sandbox = await place.sandbox();
    const { folder, interrupt } = place;
    mkdirSync(files);
    place.tell(`Building ${arrival.name}.`);
    const builder = programIn(dir, await listFiles(dir), { ...program, command });
    const vetCopy = onlyAsHashed(arrival, CHANGED);
    await build(builder, { sandbox, into: files, vetCopy, logFile: buildLog(arrival, folder), interrupt });
  } else if (!(await isUnchanged({ ...arrival, program: { ...program, dir } }))) throw new HostFault(CHANGED);
  rmSync(`${files}.source`, { recursive: true, force: true });
}

async function makeProduct(arrival: Arrival, place: BuildPlace): Promise<void> {
  const home = homeOf(arrival, place.folder);
  mkdirSync(place.folder, { recursive: true });
  const partial = realPath(makeWorkingFolder(`${home}.partial`));
  try {
    const dir = join(partial, 'files');
    await makeFiles(arrival, place, dir);
    const files = await listFiles(dir);
    const { hash } = versionOf({ ...arrival.settingFacts, ...withoutLitter(await fileFacts(dir, files)) });
    const record: ProductRecord = {
      formatVersion: 1,
      fingerprint: fingerprint(files),
      productHash: hash,
      runnable: runnableFiles(arrival),
    };
    writeFileAtomically(join(partial, 'product.json'), JSON.stringify(record));
    chmodSync(partial, 0o755);
    // Another command may have made it meanwhile, and be running it.
    if (!existsSync(home)) renameSync(partial, home);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

/** Undefined where there is none, or it is no longer as it was made. */
async function storedProduct(arrival: Arrival, home: string): Promise<Submission | undefined> {
  try {
    const record = JSON.parse(readFileSync(join(home, 'product.json'), 'utf8')) as ProductRecord;
    const runnable = new Set(record.runnable);
    if (!runnableFiles(arrival).every((path) => runnable.has(path))) return undefined;
    const dir = realPath(join(home, 'files'));
    const files = await listFiles(dir);
    const program = programIn(dir, files, arrival.program);
    const product = { ...plainSubmission(arrival), program, productHash: record.productHash };
    const whole = await isUnchanged({ ...product, fingerprint: record.fingerprint });
    return whole ? { ...product, fingerprint: fingerprint(files) } : undefined;
  } catch {
    return undefined;
  }
}

function isFaultOfHost(error: unknown): boolean {
  const denied = errorCode(error) === 'EACCES' || errorCode(error) === 'EPERM';
  return error instanceof HostFault || error instanceof WorkError || isHostError(error) || denied;
}

/** Throws an Obstacle if it cannot be done. A failure is not remembered, since a compiler may be installed later. */
export async function prepare(arrival: Arrival, place: BuildPlace): Promise<Submission> {
  sweepWorkingFolders(place.folder, /^[\da-f]{16}\.partial-/);
  if (!needsPreparing(arrival)) return plainSubmission(arrival);
  const home = homeOf(arrival, place.folder);
  const existed = existsSync(home);
  const stored = existed && (await storedProduct(arrival, home));
  if (stored) return stored;
  try {
    if (existed) rmSync(home, { recursive: true, force: true });
    await makeProduct(arrival, place);
  } catch (error) {
    place.interrupt?.throwIfAborted();
    if (error instanceof Obstacle) throw error;
    const cause = describeError(error).replace(/\.$/, '');
    const [stage, done] = arrival.build ? (['build', 'built'] as const) : (['unpack', 'unpacked'] as const);
    if (isFaultOfHost(error))
      throw new Obstacle('host', `It was not ${done} in ${place.folder}, through no fault of its own: ${cause}.`);
    throw new Obstacle(stage, `It cannot be ${done} in ${place.folder}: ${cause}.`);
  }
  const made = await storedProduct(arrival, home);
  if (made) return made;
  throw new Obstacle('host', `Its files in ${home} changed as soon as they were made. Try again.`);
}
