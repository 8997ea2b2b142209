/** The instances of a validator's problem: each is one file, which may lie in a folder, a zip or a tarball. */
import { readdirSync } from 'node:fs';
import { basename, extname, join, posix } from 'node:path';
import { openArchiveBytes } from '../../../support/archives/open.js';
import { filesAmong } from '../../../support/archives/read-files.js';
import { describeError, InputError, quote } from '../../../support/errors.js';
import { isFolder } from '../../../support/files.js';
import { sha256 } from '../../../support/hash.js';
import { FILE_LIMITS } from '../../../support/input/input-limits.js';
import { whyUnreadArchive } from '../../../support/input/packing.js';
import { fileSource, wholeSource } from '../../../support/input/source.js';
import { formatBytes } from '../../../support/sizes.js';
import type { FoundInstance } from '../problem.js';

/** What desktops leave in folders. */
const LITTER = /(^|[\\/])(\.(?!\.\/)|__MACOSX|(Thumbs\.db|desktop\.ini)$)|~$/i;
const LONGEST_NAME_BYTES = 255;

/** The name has a say, since an .xlsx or an .npz is a zip too, and is one instance. */
export const isArchiveName = (file: string): boolean => /\.(zip|7z|rar|tar(\.\w+)?|t(gz|zst|xz|bz2?|lz))$/i.test(file);

export function filesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  } catch (error) {
    throw new InputError(`Cannot read this folder: ${describeError(error)}. Check the path.`, { file: folder });
  }
  const paths = names
    .filter((name) => !LITTER.test(name))
    .sort()
    .map((name) => join(folder, name));
  return paths.filter((path) => !isFolder(path));
}

/** The hash is that of the file, which anyone can check with sha256sum. */
function instanceOf(fileName: string, content: Buffer): FoundInstance {
  const id = basename(fileName, extname(fileName));
  return { id, hash: sha256(content), fileName, content, bestKnown: null, line: undefined, outsideRound2: [] };
}

export function wholeInstance(file: string): FoundInstance {
  const { source, size } = fileSource(file);
  return instanceOf(basename(file), wholeSource(source, size));
}

/** They are those of the folder that it would unpack to. A file that only has an archive's name is one instance. */
export function instancesInArchive(file: string): FoundInstance[] {
  const whole = wholeInstance(file);
  const refusal = (problem: string): InputError => new InputError(problem, { file });
  const unread = whyUnreadArchive(file, whole.content);
  if (unread) throw refusal(unread);
  const opened = openArchiveBytes(file, whole.content);
  if (!opened) return [whole];
  const entries = [...opened];
  const odd = entries.find(({ kind, path }) => (kind === 'link' || kind === 'special') && !LITTER.test(path));
  if (odd) throw refusal(`The entry ${quote(odd.path)} is a link or a device. Pack the file itself in its place.`);
  const files = filesAmong(entries).filter(({ path }) => !LITTER.test(path));
  if (files.length === 0) throw refusal('The archive holds no file. Check that it is the right one.');
  const paths = new Map<string, string>();
  return files
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .map(({ path, bytes }) => {
      const name = posix.basename(path);
      if (name.includes('\0') || Buffer.byteLength(name) > LONGEST_NAME_BYTES)
        throw refusal(`The entry ${quote(path)} has a name that no file can have. Rename it.`);
      if (bytes.length > FILE_LIMITS.bufferedBytes)
        throw refusal(
          `The entry ${quote(path)} is over the limit of ${formatBytes(FILE_LIMITS.bufferedBytes)}. Leave it out.`,
        );
      const instance = instanceOf(name, bytes);
      const other = paths.get(instance.id);
      if (other !== undefined) {
        const problem = `The instance Id ${quote(instance.id)} is used twice: by ${quote(other)} and by ${quote(path)}.`;
        throw refusal(`${problem} Rename one. If the whole archive is one instance, give it another extension.`);
      }
      paths.set(instance.id, path);
      return instance;
    });
}
