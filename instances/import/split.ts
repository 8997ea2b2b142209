/** Sorts what several archives hold by instance. */
import { createHash } from 'node:crypto';
import type { OnNote, Place } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import type { Instance } from '../../xhstt/model.js';
import { streamArchives, type ArchiveSolution } from '../../xhstt/read/archive.js';
import { sameInstance } from '../../xhstt/read/instance.js';
import { ArchiveRewriter } from '../../xhstt/write/rewriter.js';

/** One instance with its solutions. */
export class InstanceArchive {
  solutions = 0;
  private readonly rewriter = new ArchiveRewriter();
  private readonly fileBySolution = new Map<string, string>();

  constructor(
    readonly instance: Instance,
    place: Place,
  ) {
    this.rewriter.add({ kind: 'instance', instance, place });
  }

  /** A solution that another file has supplied is a copy. One that a file repeats counts in a ranking, and stays. */
  add(item: ArchiveSolution): void {
    const content = [item.group.id, item.description, item.valid ? item.solution.pieces : item.written.events?.xml];
    const key = createHash('sha256').update(JSON.stringify(content)).digest('base64');
    if ((this.fileBySolution.get(key) ?? item.place.file) !== item.place.file) return;
    this.fileBySolution.set(key, item.place.file);
    this.rewriter.add({ ...item, kind: 'solution' });
    this.solutions++;
  }

  parts(): Iterable<string> {
    return this.rewriter.parts();
  }
}

/** Copies of an instance merge. Different instances stay apart, even under one Id. */
export function splitByInstance(sources: readonly Source[], onNote: OnNote): InstanceArchive[] {
  const archives: InstanceArchive[] = [];
  const known = new WeakMap<Instance, InstanceArchive>();
  for (const item of streamArchives(sources, { onNote })) {
    if (item.kind !== 'instance' && item.kind !== 'solution') continue;
    const { instance, place } = item;
    let archive = known.get(instance) ?? archives.find((other) => sameInstance(other.instance, instance));
    if (!archive) archives.push((archive = new InstanceArchive(instance, place)));
    known.set(instance, archive);
    if (item.kind === 'solution') archive.add(item);
  }
  return archives;
}
