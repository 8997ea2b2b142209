/** An instance that is a folder, with `instanceFolders`. */
import { isUtf8 } from 'node:buffer';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { isLitter } from '../../../support/archives/entry.js';
import { describeError, InputError, quote } from '../../../support/errors.js';
import { isFolder } from '../../../support/files.js';
import { sha256 } from '../../../support/hash.js';
import { FILE_LIMITS } from '../../../support/input/input-limits.js';
import { formatBytes } from '../../../support/sizes.js';
import type { Job } from '../../sandbox/sandbox.js';
import type { FoundInstance, InstanceContent } from '../problem.js';
import { isPackedFolder, PACKED_ENDING, packFolder, unpackFolder } from './packed-folder.js';

const MOST = { bytes: FILE_LIMITS.bufferedBytes, files: FILE_LIMITS.zipEntries };

/** Other names that start with a dot may well be data. */
export const isLeftOver = (name: string): boolean => name === '.git' || isLitter(name);

/** The paths of its files, with "/". Nothing is read of a folder that is too large. */
function listFolder(folder: string, refusal: (problem: string) => InputError): string[] {
  const paths: string[] = [];
  let bytes = 0;
  function visit(prefix: string): void {
    for (const raw of readdirSync(join(folder, prefix), 'buffer')) {
      const path = prefix + raw.toString();
      if (isLeftOver(raw.toString())) continue;
      if (!isUtf8(raw) || path.includes('\\'))
        throw refusal(`The name ${quote(path)} has a backslash, or is not in UTF-8. Rename it.`);
      const stats = lstatSync(join(folder, path));
      if (stats.isDirectory()) visit(`${path}/`);
      else if (!stats.isFile())
        throw refusal(`${quote(path)} is a link or a device. Put the file itself in its place.`);
      else if (paths.push(path) > MOST.files || (bytes += stats.size) > MOST.bytes) {
        const limits = `${MOST.files} files and ${formatBytes(MOST.bytes)}`;
        throw refusal(`An instance may hold at most ${limits}. Give the data that instances share under "mounts".`);
      }
    }
  }
  visit('');
  return paths;
}

export function folderInstance(folder: string): FoundInstance {
  const refusal = (problem: string): InputError => new InputError(problem, { file: folder });
  const id = basename(resolve(folder));
  if (!isFolder(folder))
    throw refusal('With "instanceFolders" an instance is a folder, and this is none. Check the path.');
  if (id.includes('\\')) throw refusal('The name of this folder has a backslash. Rename it.');
  let content: Buffer;
  try {
    const paths = listFolder(folder, refusal);
    if (paths.length === 0) throw refusal('This instance holds no file. Fill the folder, or remove it.');
    content = packFolder(paths.map((path) => ({ path, bytes: readFileSync(join(folder, path)) })));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(`Cannot read all of this folder: ${describeError(error)}. Check its permissions.`);
  }
  const fileName = id + PACKED_ENDING;
  return { id, hash: sha256(content), fileName, content, bestKnown: null, line: undefined, outsideRound2: [] };
}

/** What a solver or the validator is given: a packed folder as a folder again, and any other instance as it is. */
export function inputOf(instance: InstanceContent): Job['input'] {
  const { fileName, content } = instance;
  if (!isPackedFolder(instance)) return { name: fileName, content };
  const name = fileName.slice(0, -PACKED_ENDING.length);
  return { name, files: unpackFolder(name, content) };
}
