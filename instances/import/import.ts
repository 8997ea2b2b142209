/** Writes one file for each instance. Everything is read and checked before anything is written. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, errorCode, InputError } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import { chooseFileNames } from './file-names.js';
import { splitByInstance } from './split.js';
import { writeArchives, type ImportOptions, type WriteStatus } from './write-archives.js';

export interface Imported {
  readonly instance: string;
  readonly solutions: number;
  readonly file: string;
  readonly status: WriteStatus;
}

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

export function importInstances(sources: readonly Source[], folder: string, options: ImportOptions): Imported[] {
  const existing = namesIn(folder);
  const archives = splitByInstance(sources, options.onNote);
  if (archives.length === 0) throw new InputError('The input holds no instance. Give an XHSTT archive with one.');
  const instances = archives.map(({ instance }) => instance);
  const files = chooseFileNames(instances, existing).map((name) => join(folder, name));
  const statuses = writeArchives(
    archives.map((archive, at) => ({ file: files[at]!, parts: () => archive.parts() })),
    options,
  );
  return archives.map(({ instance, solutions }, at) => ({
    instance: instance.id,
    solutions,
    file: files[at]!,
    status: statuses[at]!,
  }));
}
