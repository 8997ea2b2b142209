/** Writes archives into a folder. Every file is checked before any is written. */
import { createHash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { describeError, InputError, type OnNote } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';

export type WriteStatus = 'written' | 'unchanged' | 'replaced';

interface PlannedArchive {
  readonly file: string;
  readonly parts: () => Iterable<string>;
}

export interface ImportOptions {
  /** Replace files whose content differs. */
  readonly force?: boolean | undefined;
  readonly onNote: OnNote;
}

const MOST_LISTED = 10;

function digest(parts: Iterable<string | Buffer>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

function statusOf({ file, parts }: PlannedArchive): WriteStatus {
  let cause = 'it is not an ordinary file';
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return 'written';
    if (stats.isFile()) return digest([readFileSync(file)]) === digest(parts()) ? 'unchanged' : 'replaced';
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

export function writeArchives(archives: readonly PlannedArchive[], { force }: ImportOptions): WriteStatus[] {
  const statuses = archives.map(statusOf);
  const differing = archives.filter((_, at) => statuses[at] === 'replaced').map(({ file }) => file);
  if (differing.length > 0 && !force) refuseToReplace(differing);
  archives.forEach(({ file, parts }, at) => {
    if (statuses[at] !== 'unchanged') writeFileAtomically(file, parts());
  });
  return statuses;
}
