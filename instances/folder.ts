import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, InputError } from '../support/errors.js';
import { isFolder } from '../support/files.js';

function archivesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  } catch (error) {
    throw new InputError(`Cannot read this folder: ${describeError(error)}. Check the path.`, { file: folder });
  }
  const visible = names.filter((name) => /\.(xml|xml\.gz|zip)$/i.test(name) && !/(^|[\\/])\./.test(name));
  const files = visible.sort().map((name) => join(folder, name));
  if (files.length > 0) return files.filter((file) => !isFolder(file));
  throw new InputError('The folder holds no .xml, .xml.gz or .zip file. Check the path.', { file: folder });
}

/** The paths, each folder replaced by the archives anywhere below it. */
export function expandFolders(paths: readonly string[]): string[] {
  return [...new Set(paths.flatMap((path) => (isFolder(path) ? archivesIn(path) : path)))];
}
