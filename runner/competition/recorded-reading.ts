/** Chooses how an archive is read: truly, unless the competition has its `literal` reading on record. */
import type { Catalog } from '../../results/store/catalog.js';
import type { Reading } from '../../support/archives/entry.js';
import { listingKey } from '../submissions/archive-listing.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';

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

function asObstacle(error: unknown): Obstacle {
  if (error instanceof Obstacle) return error;
  throw error;
}

export async function readAsOnRecord(path: string, { read, hashOf, catalog }: Readings): Promise<Arrival> {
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
