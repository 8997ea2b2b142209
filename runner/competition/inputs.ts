/** Reads all that a competition file points to, and reports every mistake at once. */
import type { Lineup } from '../../results/rounds/lineup.js';
import type { Catalog } from '../../results/store/catalog.js';
import { withStore } from '../../results/store/store.js';
import { InputError, mistakesIn, type OnNote } from '../../support/errors.js';
import type { Arrival } from '../submissions/submission.js';
import { salvageCompetition, type Competition } from './competition.js';
import { readInstances, type InstanceFiles } from './instances.js';
import { refuseLeaks } from './leaks.js';
import { readLimits, type Limits } from './limits.js';
import { lineupOf } from './lineup.js';
import { readArrivals, type Arrivals } from './submission.js';
import { readValidator } from './validator.js';
import { allMistakes, SettingError } from './yaml-file.js';

export interface Inputs {
  readonly limits: Limits;
  readonly arrivals: Arrivals;
  readonly validator: Arrival | undefined;
  readonly instanceFiles: InstanceFiles;
  readonly lineup: Lineup;
}

/** With `only`, the files of no other solver are looked at. */
export async function readInputs(
  competition: Competition,
  catalog: Catalog,
  { onNote, only }: { onNote?: OnNote | undefined; only?: string | undefined } = {},
): Promise<Inputs> {
  const mistakes: InputError[] = [];
  async function attempt<Value>(read: () => Value | Promise<Value>): Promise<Value | undefined> {
    try {
      return await read();
    } catch (error) {
      mistakes.push(...mistakesIn(error));
      return undefined;
    }
  }
  const limits = await attempt(() => readLimits(competition));
  const arrivals = await attempt(() => readArrivals(competition, catalog, only));
  const validator = await attempt(() => readValidator(competition, catalog));
  const instanceFiles = await attempt(() => readInstances(competition, catalog, onNote));
  const lineup =
    instanceFiles && (await attempt(() => lineupOf(competition, instanceFiles.instances, catalog.seeds())));
  if (arrivals && competition.settings.sandbox !== 'none')
    await attempt(() => refuseLeaks(competition, arrivals.submissions, instanceFiles?.files ?? []));
  if (mistakes.length > 0 || !limits || !arrivals || !instanceFiles || !lineup) throw allMistakes(mistakes);
  return { limits, arrivals, validator, instanceFiles, lineup };
}

/** As `readCompetition`, but a file with mistakes in its settings has its paths and Ids checked in the same go. */
export async function readCompetitionToRun(path: string): Promise<Competition> {
  const { competition, mistakes } = salvageCompetition(path);
  if (mistakes.length === 0) return competition;
  let further: readonly InputError[] = [];
  try {
    if (competition.settings.round === 2)
      await withStore(competition.database, 'read', ({ catalog }) => readInputs(competition, catalog));
  } catch (error) {
    // Other trouble may come only from the settings that were left out, and can wait until they are mended.
    if (error instanceof InputError) further = mistakesIn(error).filter((mistake) => mistake instanceof SettingError);
  }
  throw allMistakes([...mistakes, ...further]);
}
