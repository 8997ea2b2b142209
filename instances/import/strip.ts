/** Copies of archives without their solutions, to hand out. */
import { basename, join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { realPath } from '../../support/files.js';
import type { Source } from '../../support/input/source.js';
import type { Instance } from '../../xhstt/model.js';
import { ignoreNotes, readDocument, type Heading } from '../../xhstt/read/document.js';
import { readInstanceFragment } from '../../xhstt/read/instance.js';
import { sourcesOfFile } from '../../xhstt/read/sources.js';
import { archiveParts } from '../../xhstt/write/archive.js';
import { folded, safeStem } from './file-names.js';
import { namesIn } from './import.js';
import { writeArchives, type ImportOptions, type WriteStatus } from './write-archives.js';

export interface Stripped {
  readonly source: string;
  readonly instances: number;
  /** How many solutions the copy lacks. */
  readonly removed: number;
  readonly file: string;
  readonly status: WriteStatus;
}

/** The copy is never packed. A zip entry's name may be anything, so it is made safe. */
function nameOfCopy(path: string, { name }: Source): string {
  const stem = (file: string): string => basename(file).replace(/(\.xml)?(\.gz)?$/i, '');
  return `${name === path ? stem(path) : safeStem(stem(name.slice(`${path}!`.length)))}.xml`;
}

/** Solutions are only counted, so one that is invalid or for an instance elsewhere stops nothing. */
function withoutSolutions(
  source: Source,
  { onNote }: ImportOptions,
): { heading?: Heading; instances: Pick<Instance, 'xml'>[]; removed: number } {
  const found: ReturnType<typeof withoutSolutions> = { instances: [], removed: 0 };
  for (const part of readDocument(source, ignoreNotes)) {
    if (part.kind === 'archive') found.heading ??= part.heading;
    else if (part.kind === 'instance') found.instances.push({ xml: readInstanceFragment(part.fragment, onNote).xml });
    else if (part.kind === 'solution') found.removed++;
  }
  return found;
}

/** A copy for each document that holds an instance, under the document's own name. */
export function stripSolutions(paths: readonly string[], folder: string, options: ImportOptions): Stripped[] {
  namesIn(folder);
  const originals = new Set(paths.map(realPath));
  const sourceByName = new Map<string, string>();
  const copies = paths.flatMap((path) =>
    sourcesOfFile(path).flatMap((source) => {
      const { heading, instances, removed } = withoutSolutions(source, options);
      if (instances.length === 0) return [];
      const file = join(folder, nameOfCopy(path, source));
      const other = sourceByName.get(folded(file));
      if (other)
        throw new InputError(
          `${other} and ${source.name} would both be copied to ${file}. Rename one, or strip them into different folders.`,
        );
      if (originals.has(realPath(file)))
        throw new InputError(
          `The copy would replace ${file}, whose solutions would be lost. Choose another folder with --out.`,
        );
      sourceByName.set(folded(file), source.name);
      const parts = (): Iterable<string> => archiveParts({ ...heading, instances });
      return { source: source.name, instances: instances.length, removed, file, parts };
    }),
  );
  if (copies.length === 0) throw new InputError('The input holds no instance. Give an XHSTT archive with one.');
  const statuses = writeArchives(copies, options);
  return copies.map(({ source, instances, removed, file }, at) => ({
    source,
    instances,
    removed,
    file,
    status: statuses[at]!,
  }));
}
