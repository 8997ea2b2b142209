/** Opens a competition for writing, with its public record brought up to date. It needs no submission's files. */
import { recordPresent } from '../../results/history/history.js';
import { withStore, type Store } from '../../results/store/store.js';
import { InputError } from '../../support/errors.js';
import type { Competition } from './competition.js';
import { presentOf, type VersionedResults } from './contest.js';
import { readInstances, readInstancesOrStored, type InstanceFiles } from './instances.js';
import { lineupOf } from './lineup.js';
import { readVersionsOnDisk } from './on-disk.js';

function instancesAtHand(
  competition: Competition,
  { catalog }: Store,
  warn: (message: string) => void,
): Pick<InstanceFiles, 'instances' | 'save'> {
  try {
    return readInstances(competition, catalog);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { instances: readInstancesOrStored(competition, catalog, warn), save: () => undefined };
  }
}

export function withRecording<Result>(
  competition: Competition,
  warn: (message: string) => void,
  use: (results: VersionedResults) => Result | Promise<Result>,
): Promise<Result> {
  return withStore(competition.database, 'write', async (store) => {
    const { instances, save } = instancesAtHand(competition, store, warn);
    const lineup = lineupOf(competition, instances, store.catalog.seeds());
    const current = await readVersionsOnDisk(competition, instances, store.catalog);
    const results = { competition, store, lineup, current };
    store.transaction(() => {
      recordPresent(presentOf(results), store);
      save();
      const { validator } = current;
      if (validator && validator !== 'unknown') store.catalog.addVersion(validator.hash, validator.facts);
    });
    return use(results);
  });
}
