/** Writes one file for each instance. Everything is read and checked before anything is written. */
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, errorCode, InputError, type OnNote } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import type { Source } from '../../support/input/source.js';
import { chooseFileNames } from './file-names.js';
import { splitByInstance, type InstanceArchive } from './split.js';

export interface Imported {
  readonly instance: string;
  readonly solutions: number;
  readonly file: string;
  readonly status: 'written' | 'unchanged' | 'replaced';
}

export interface ImportOptions {
  /** Replace files whose content differs. */
  readonly force?: boolean | undefined;
  readonly onNote: OnNote;
}

const MOST_LISTED = 10;

/** What the folder holds; nothing, if it is yet to be made. */
export function namesIn(folder: string): string[] {
  if (folder === '') throw new InputError('The name of the output folder is empty. Name a folder.');
  try {
    return readdirSync(folder);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw new InputError(`Cannot write into ${folder}: ${describeError(error)}. Choose another folder.`);
  }
}

function digest(parts: Iterable<string | Buffer>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

function statusOf(file: string, archive: InstanceArchive): Imported['status'] {
  let cause = 'it is not an ordinary file';
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return 'written';
    if (stats.isFile()) return digest([readFileSync(file)]) === digest(archive.parts()) ? 'unchanged' : 'replaced';
  } catch (error) {
    cause = describeError(error);
  }
  throw new InputError(`Cannot replace ${file}: ${cause}. Move it away, or choose another folder.`);
}

function refuseToReplace(files: readonly string[]): never {
  const more = files.length > MOST_LISTED ? [`and ${files.length - MOST_LISTED} more`] : [];
  const list = [...files.slice(0, MOST_LISTED), ...more].map((line) => `  ${line}\n`).join('');
  throw new InputError(
    `Nothing was written, because these files exist with other content:\n${list}` +
      'Choose another folder with --out, or add --force to replace them.',
  );
}

export function importInstances(sources: readonly Source[], folder: string, options: ImportOptions): Imported[] {
  const existing = namesIn(folder);
  const archives = splitByInstance(sources, options.onNote);
  if (archives.length === 0) throw new InputError('The input holds no instance. Give an XHSTT archive with one.');
  const instances = archives.map(({ instance }) => instance);
  const rows = chooseFileNames(instances, existing).map((name, at): Imported => {
    const [archive, file] = [archives[at]!, join(folder, name)];
    return { instance: archive.instance.id, solutions: archive.solutions, file, status: statusOf(file, archive) };
  });
  const differing = rows.filter(({ status }) => status === 'replaced').map(({ file }) => file);
  if (differing.length > 0 && !options.force) refuseToReplace(differing);
  rows.forEach(({ file, status }, at) => {
    if (status !== 'unchanged') writeFileAtomically(file, archives[at]!.parts());
  });
  return rows;
}
