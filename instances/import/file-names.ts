/** File names for instances that are safe, and distinct, on Linux, macOS and Windows. */
import { createHash } from 'node:crypto';
import type { Instance } from '../../xhstt/model.js';
import { instanceHash } from '../../xhstt/read/instance.js';

// At four bytes a character, this leaves room for the suffixes within the usual 255.
const LONGEST_STEM = 50;
const TAG_LENGTH = 8;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

export function safeStem(id: string): string {
  const characters = [...id.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_')];
  const stem = characters
    .slice(0, LONGEST_STEM)
    .join('')
    .replace(/^[.-]+/, '');
  return stem === '' || WINDOWS_DEVICE.test(stem) ? `_${stem}` : stem;
}

/** What a file system that ignores case sees. */
export function folded(name: string): string {
  return name.normalize('NFKC').toUpperCase().toLowerCase();
}

/**
 * A name for each instance, given the names already in the folder. It is the Id where that is safe and no other name
 * differs from it only in case. Otherwise it carries a tag made from the Id, so that the next import finds it again.
 */
export function chooseFileNames(
  instances: readonly Pick<Instance, 'id' | 'xml'>[],
  existing: readonly string[],
): string[] {
  const present = new Set(existing);
  const presentFolded = new Set(existing.map(folded));
  const chosen = new Set<string>();
  const seenIds = new Set<string>();
  return instances.map((instance) => {
    const { id } = instance;
    const stem = safeStem(id);
    const withTag = (hash: string): string => `${stem}-${hash.slice(0, TAG_LENGTH)}.xml`;
    const tagged = withTag(createHash('sha256').update(id).digest('hex'));
    const isFree = (name: string): boolean =>
      !chosen.has(folded(name)) && (present.has(name) || !presentFolded.has(folded(name)));
    const candidates = stem === id && !present.has(tagged) ? [`${stem}.xml`, tagged] : [tagged];
    let name = (seenIds.has(id) ? undefined : candidates.find(isFree)) ?? withTag(instanceHash(instance));
    for (let copy = 2; !isFree(name); copy++) name = `${stem}-${copy}.xml`;
    seenIds.add(id);
    chosen.add(folded(name));
    return name;
  });
}
