/** Reads all that a competition file points to, and reports every mistake at once. */
import { CalibrationError } from '../../benchmark/calibration.js';
import type { Lineup } from '../../results/lineup.js';
import { heeds } from '../../results/rounds/round.js';
import type { Catalog } from '../../results/store/catalog.js';
import { withStore } from '../../results/store/store.js';
import type { KnownVersions } from '../../results/terms/terms.js';
import { InputError, mistakesIn, quote, type OnNote } from '../../support/errors.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';
import { arrivalReaders, type Arrivals } from './arrivals.js';
import { salvageCompetition, type Competition, type CompetitionSource } from './competition.js';
import { lineupOf } from './entered.js';
import { refuseLeaks } from './leaks.js';
import { readInstances, readInstancesOrStored, type InstanceFiles } from './read-instances.js';
import { readValidator } from './read-validator.js';
import { limitsVersion, readLimits, type Limits } from './run-limits.js';
import { allMistakes, SettingError } from './yaml-file.js';

export type InputPart = 'instances' | 'submissions' | 'limits' | 'validator';

export interface Inputs {
  readonly instanceFiles: InstanceFiles;
  /** No seed has been drawn for it. */
  readonly lineup: Lineup;
  readonly arrivals: Arrivals;
  /** Unknown too in a round that has none. */
  readonly limits: Limits | 'unknown';
  readonly validator: Arrival | 'unknown' | undefined;
  /** Why an optional part, or one submission, could not be read. */
  readonly unreadable: readonly string[];
}

interface Options {
  /** The stored instances stand in for files that are gone. The other parts are then unknown. */
  readonly optional?: readonly InputPart[];
  /** The files of no other solver are looked at. */
  readonly only?: string | undefined;
  readonly onNote?: OnNote | undefined;
  readonly warn?: (message: string) => void;
}

export async function readInputs(competition: Competition, catalog: Catalog, options: Options = {}): Promise<Inputs> {
  const { optional = [], only, onNote, warn = () => undefined } = options;
  const { round, settings } = competition;
  const mistakes: InputError[] = [];
  const unreadable: string[] = [];
  async function attempt<Value>(read: () => Value | Promise<Value>, part?: InputPart): Promise<Value | 'unknown'> {
    try {
      return await read();
    } catch (error) {
      const isInput = error instanceof InputError || error instanceof CalibrationError;
      if (isInput && part && optional.includes(part)) unreadable.push(error.message);
      else mistakes.push(...mistakesIn(error));
      return 'unknown';
    }
  }

  const validator = await attempt(() => readValidator(competition, catalog), 'validator');
  const arrivals = { submissions: [] as Arrival[], obstacles: new Map<string, Obstacle>() };
  for (const { name, read } of heeds(round, 'programs') ? arrivalReaders(competition, catalog, only) : []) {
    const arrived = await attempt(read, 'submissions');
    if (arrived instanceof Obstacle) {
      arrivals.obstacles.set(name, arrived);
      unreadable.push(`${quote(name)}: ${arrived.message}`);
    } else if (arrived !== 'unknown') arrivals.submissions.push(arrived);
  }
  const limits = heeds(round, 'limits') ? await attempt(() => readLimits(competition), 'limits') : 'unknown';
  const instanceFiles = await attempt(() =>
    optional.includes('instances')
      ? readInstancesOrStored(competition, catalog, warn)
      : readInstances(competition, catalog, onNote),
  );
  const found = instanceFiles === 'unknown' ? undefined : instanceFiles;
  const lineup = found && (await attempt(() => lineupOf(competition, found.instances, catalog.seeds())));
  if (!optional.includes('submissions') && settings.sandbox !== 'none')
    await attempt(() => refuseLeaks(competition, arrivals.submissions, found?.files ?? []));
  if (mistakes.length > 0 || !found || typeof lineup !== 'object') throw allMistakes(mistakes);
  return { instanceFiles: found, lineup, arrivals, limits, validator, unreadable };
}

export function versionsOf({ arrivals: { submissions }, limits, validator }: Inputs): KnownVersions {
  return { submissions, limits: limits === 'unknown' ? limits : limitsVersion(limits), validator };
}

/** As `readCompetition`, but a file with mistakes in its settings has its paths and Ids checked in the same go. */
export async function readCompetitionToRun(source: CompetitionSource): Promise<Competition> {
  const { competition, mistakes } = salvageCompetition(source);
  if (mistakes.length === 0) return competition;
  let further: readonly InputError[] = [];
  try {
    await withStore(competition.database, 'read', ({ catalog }) => readInputs(competition, catalog));
  } catch (error) {
    // Other trouble may come only from the settings that were left out, and can wait until they are mended.
    if (error instanceof InputError) further = mistakesIn(error).filter((mistake) => mistake instanceof SettingError);
  }
  throw allMistakes([...mistakes, ...further]);
}
