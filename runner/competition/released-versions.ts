/**
 * Releases 0.1 and 0.2 made other versions of the same files. A competition that has such a version on record goes on
 * with it, so that nothing counts as changed and its seal holds. Any other competition gets today's.
 */
import { basename } from 'node:path';
import type { Catalog } from '../../results/store/catalog.js';
import type { Reading } from '../../support/archives/entry.js';
import { listingKey } from '../submissions/archive-listing.js';
import { bundleFolders } from '../submissions/bundled.js';
import { asObstacle, Obstacle, type Arrival } from '../submissions/submission.js';

interface Readings {
  readonly read: (reading: Reading) => Promise<Arrival>;
  /** The hash under which an arrival is recorded. */
  readonly hashOf: (arrival: Arrival) => string;
  readonly catalog: Catalog;
}

const KEPT_WARNING =
  'It is unpacked as it was when this competition first took it, although that may garble names beyond ASCII and ' +
  'sparse files. To have them whole, unpack it yourself and give the folder, which counts as a new version.';

/** A seal holds the hash of a version that has not yet run. */
function isOnRecord(hash: string, catalog: Catalog): boolean {
  const openings = (): string[] => catalog.seals().flatMap((seal) => Object.values(seal.openings));
  return catalog.facts(hash) !== undefined || openings().some((opening) => opening.includes(hash));
}

/** An archive is read truly, unless its `literal` reading is on record. */
export async function archiveOnRecord(path: string, { read, hashOf, catalog }: Readings): Promise<Arrival> {
  const truly = await read('true').catch(asObstacle);
  if (!(truly instanceof Obstacle) && (!truly.contents.translated || isOnRecord(hashOf(truly), catalog))) return truly;
  // An archive that is past a limit must not be read to its end, unless it is known to have been taken.
  if (truly instanceof Obstacle && !catalog.cached(listingKey(path, 'literal'))) throw truly;
  const literally = await read('literal').catch(asObstacle);
  if (!(literally instanceof Obstacle) && isOnRecord(hashOf(literally), catalog))
    return { ...literally, warnings: [KEPT_WARNING, ...literally.warnings] };
  if (truly instanceof Obstacle) throw truly;
  return truly;
}

/** Release 0.1 hashed a folder's litter, and did not read its solver.yaml. `earlier` is what it made of the folder. */
export function folderOnRecord(arrival: Arrival, earlier: Arrival, catalog: Catalog): Arrival {
  return earlier.hash !== arrival.hash && catalog.facts(earlier.hash) ? earlier : arrival;
}

/** A bundled solver is the program of the latest release that is on record, or else today's. */
export async function bundleOnRecord(
  name: string,
  read: (folder: string) => Promise<Arrival>,
  catalog: Catalog,
): Promise<Arrival> {
  let today: Arrival | undefined;
  for (const folder of bundleFolders(name)) {
    const arrival = await read(folder);
    if (isOnRecord(arrival.hash, catalog)) return arrival;
    today ??= arrival;
  }
  return today!;
}

/** Release 0.2 took an archive among a validator's instances for one instance. */
export function countsArchiveAsInstance(archives: readonly string[], catalog: Catalog): boolean {
  const names = new Set(archives.map((file) => basename(file)));
  return catalog.listedInstances().some(({ fileName }) => names.has(fileName));
}
