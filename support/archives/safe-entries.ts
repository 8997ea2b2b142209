/** The entries of a stranger's archive, checked so that writing them cannot reach outside one folder. */
import { InputError, quote } from '../errors.js';
import { ARCHIVES_READ, unreadPacking } from '../input/packing.js';
import { fileChunks } from '../input/source.js';
import { isLitter, type ArchiveEntry, type Reading } from './entry.js';
import { openArchive } from './open.js';

const MOST_LINK_STEPS = 40;

/** The path within the archive's own root, which is the empty path. Undefined if it leads outside. */
function cleanPath(path: string): string | undefined {
  const names = path.split('/').filter((name) => name !== '' && name !== '.');
  return /^(\/|[A-Za-z]:\/)/.test(path) || names.includes('..') ? undefined : names.join('/');
}

function parentsOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

/** Follows a path as the kernel would, since a link may get outside by way of other links. */
function staysInside(path: string, links: ReadonlyMap<string, string>): boolean {
  const reached: string[] = [];
  const ahead = path.split('/');
  for (let steps = 0; ahead.length > 0;) {
    const name = ahead.shift()!;
    if (name === '..' && reached.pop() === undefined) return false;
    if (name === '..' || name === '.' || name === '') continue;
    const target = links.get([...reached, name].join('/'));
    if (target === undefined) reached.push(name);
    else if (target.startsWith('/') || ++steps > MOST_LINK_STEPS) return false;
    else ahead.unshift(...target.split('/'));
  }
  return true;
}

export class LinkLeadsOutside extends InputError {
  constructor(
    file: string,
    readonly link: string,
    target: string,
  ) {
    const problem = `The link ${quote(link)} leads outside the archive's folder, to ${quote(target)}.`;
    super(`${problem} Put the file itself in its place.`, { file });
  }
}

/** `links` maps the path of each link to its target. */
export function refuseLinksOutside(file: string, links: ReadonlyMap<string, string>): void {
  for (const [path, target] of links) if (!staysInside(path, links)) throw new LinkLeadsOutside(file, path, target);
}

function noArchive(file: string): InputError {
  const [head = new Uint8Array()] = fileChunks(file);
  const packing = unreadPacking(head);
  const problem = `This is not a folder, a zip or a tarball${packing ? ` that can be read: it is packed with ${packing}` : ''}.`;
  return new InputError(`${problem} ${ARCHIVES_READ}`, { file });
}

/**
 * Paths are relative and plain, none passes through a link, and litter is left out. Where symbolic links lead is known
 * only at the end: see `refuseLinksOutside`. Of two files with one path, the later counts.
 */
export async function* safeEntries(file: string, reading: Reading = 'true'): AsyncGenerator<ArchiveEntry> {
  const entries = await openArchive(file, reading);
  if (!entries) throw noArchive(file);
  const kinds = new Map<string, ArchiveEntry['kind']>();
  const refusal = (path: string, problem: string): InputError =>
    new InputError(`The entry ${quote(path)} ${problem}. Pack the folder again without it.`, { file });
  function claim(path: string, kind: ArchiveEntry['kind']): void {
    if ((kinds.get(path) ?? kind) !== kind) throw refusal(path, `is both a ${kinds.get(path)} and a ${kind}`);
    kinds.set(path, kind);
  }
  for await (const entry of entries) {
    const path = cleanPath(entry.path);
    if (path === undefined) throw refusal(entry.path, "leads outside the archive's folder");
    if (path === '' || isLitter(path)) continue;
    if (entry.kind === 'special') throw refusal(path, 'is a device or a FIFO');
    for (const parent of parentsOf(path)) claim(parent, 'folder');
    if (entry.kind === 'hard link') {
      const target = cleanPath(entry.target) ?? '';
      if (kinds.get(target) !== 'file') throw refusal(path, 'is a hard link to something that is not in the archive');
      claim(path, 'file');
      if (target !== path) yield { ...entry, path, target };
    } else {
      claim(path, entry.kind);
      yield { ...entry, path };
    }
  }
}
