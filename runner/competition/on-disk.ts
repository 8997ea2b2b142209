/** The versions of a competition's parts, for commands that must work although some of those parts are gone. */
import { CalibrationError } from '../../benchmark/calibration.js';
import type { Catalog, ListedInstance } from '../../results/store/catalog.js';
import { InputError, quote } from '../../support/errors.js';
import type { VersionsOnDisk } from './changes.js';
import type { Competition } from './competition.js';
import { limitsVersion, readLimits } from './limits.js';
import { readArrivals } from './submission.js';
import { readValidator } from './validator.js';

/** `onUnreadable` is told why a part could not be read. */
export async function readVersionsOnDisk(
  competition: Competition,
  instances: readonly ListedInstance[],
  catalog: Catalog,
  onUnreadable?: (message: string) => void,
): Promise<VersionsOnDisk> {
  async function attempt<Value>(read: () => Value | Promise<Value>): Promise<Value | 'unknown'> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof CalibrationError)) throw error;
      onUnreadable?.(error.message);
      return 'unknown';
    }
  }
  const validator = await attempt(() => readValidator(competition, catalog));
  if (competition.settings.round !== 2) return { instances, submissions: [], limits: 'unknown', validator };
  const submissions = [];
  for (const { name } of competition.solvers.filter(({ disqualified }) => disqualified === undefined)) {
    const arrived = await attempt(() => readArrivals(competition, catalog, name));
    if (arrived === 'unknown') continue;
    submissions.push(...arrived.submissions);
    for (const { message } of arrived.obstacles.values()) onUnreadable?.(`${quote(name)}: ${message}`);
  }
  return { instances, submissions, limits: await attempt(() => limitsVersion(readLimits(competition))), validator };
}
