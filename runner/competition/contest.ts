/** Opens a competition's results for reading. */
import { existsSync } from 'node:fs';
import { CalibrationError } from '../../benchmark/calibration.js';
import type { Contest } from '../../results/contest.js';
import { handedInContest } from '../../results/rounds/handed-in-rounds.js';
import type { Lineup } from '../../results/rounds/lineup.js';
import { timedContest } from '../../results/rounds/timed-round.js';
import type { StoredRun } from '../../results/store/runs.js';
import { withStore, type Store } from '../../results/store/store.js';
import { InputError, WorkError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { printableLines } from '../../support/printable.js';
import { formatBytes } from '../../support/sizes.js';
import { findChanges } from './changes.js';
import { readCompetition, type Competition } from './competition.js';
import { readInstancesOrStored } from './instances.js';
import { limitsVersion, readLimits } from './limits.js';
import { lineupOf } from './lineup.js';
import { readSubmissions, readValidator } from './submission.js';

export interface Results {
  readonly competition: Competition;
  readonly store: Store;
  readonly lineup: Lineup;
}

function warn(message: string): void {
  process.stderr.write(`Warning: ${printableLines(message)}\n`);
}

export function withResults<Result>(
  path: string,
  use: (results: Results) => Result | Promise<Result>,
): Promise<Result> {
  const competition = readCompetition(path);
  return withStore(competition.database, 'read', (store) => {
    const lineup = lineupOf(
      competition,
      readInstancesOrStored(competition, store.catalog, warn),
      store.catalog.seeds(),
    );
    return use({ competition, store, lineup });
  });
}

/** The limits are those that the runs had, which the file may no longer say. */
function publishedSettings({ store, lineup }: Results, contest: Pick<Contest, 'entries'>): Contest['settings'] {
  const hashes = new Set(contest.entries.map(({ run }) => run!.limitsHash));
  const versions = [...hashes].map((hash) => store.catalog.facts(hash)).filter((facts) => facts !== undefined);
  const values = (key: string, show: (value: number) => string): string =>
    [...new Set(versions.map((facts) => show(Number(facts[key]))))].join('; ');
  const scaled = versions.some(({ reference }) => reference !== 'unset');
  const settings: Contest['settings'] = [
    [
      'Time limit',
      values('timeLimit', (seconds) => `${count(seconds, 'CPU second')}${scaled ? ' on the reference machine' : ''}`),
    ],
    ['Memory limit', values('memoryLimit', formatBytes)],
    ['Seeds', lineup.seeds.join(', ')],
  ];
  return settings.filter(([, value]) => value !== '');
}

export function contestOf(results: Results, runs?: readonly StoredRun[]): Contest {
  const { competition, store, lineup } = results;
  const { round } = competition.settings;
  if (round !== 2) return { ...handedInContest(round, lineup, store), settings: [] };
  const contest = timedContest(lineup, runs ?? store.runs.list(), store);
  return { ...contest, settings: publishedSettings(results, contest) };
}

/** What has changed on disk since `runs` were made. `unreadable` gives the answer where that cannot be found out. */
export async function changesSince(
  { competition, store, lineup }: Results,
  runs: readonly StoredRun[],
  unreadable: (error: Error) => string[],
): Promise<string[]> {
  try {
    const submissions = await readSubmissions(competition, store.catalog);
    const current = {
      instances: lineup.instances,
      submissions,
      validator: await readValidator(competition, store.catalog),
      limits: limitsVersion(readLimits(competition)),
    };
    return findChanges(runs, current, store.catalog).map(({ message }) => message);
  } catch (error) {
    if (error instanceof InputError || error instanceof CalibrationError) return unreadable(error);
    throw error;
  }
}

/** For commands that would otherwise replace good output with empty output. */
export function requireDatabase({ database }: Competition): void {
  if (!existsSync(database))
    throw new WorkError(`There are no results yet: ${database} does not exist. Check the "database" setting.`);
}

/** `path` is the competition file, or its folder. The contest can load solutions until `use` has returned. */
export function withContest<Result>(
  path: string,
  use: (contest: Contest, results: Results) => Result | Promise<Result>,
): Promise<Result> {
  return withResults(path, async (results) => {
    const contest = contestOf(results);
    const runs = contest.entries.map(({ run }) => run as StoredRun | undefined).filter((run) => run !== undefined);
    if (runs.length > 0) (await changesSince(results, runs, () => [])).forEach(warn);
    return use(contest, results);
  });
}
