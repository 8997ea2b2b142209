/** Opens a competition's results for reading. */
import { existsSync } from 'node:fs';
import type { Contest } from '../../results/contest.js';
import { historyCaveats } from '../../results/history/caveat.js';
import { readHistory } from '../../results/history/history.js';
import type { Present } from '../../results/history/terms.js';
import { earlierOf } from '../../results/rounds/earlier.js';
import { handedInContest, receivedSolutions } from '../../results/rounds/handed-in-rounds.js';
import { withoutDisqualified, type Lineup } from '../../results/rounds/lineup.js';
import { timedContest } from '../../results/rounds/timed-round.js';
import type { StoredRun } from '../../results/store/runs.js';
import { withStore, type Store } from '../../results/store/store.js';
import { WorkError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { printableLines } from '../../support/printable.js';
import { formatBytes } from '../../support/sizes.js';
import { findChanges, findHandInChanges, type VersionsOnDisk } from './changes.js';
import { readCompetition, type Competition } from './competition.js';
import { readInstancesOrStored } from './instances.js';
import { lineupOf } from './lineup.js';
import { readVersionsOnDisk } from './on-disk.js';

export interface Results {
  readonly competition: Competition;
  readonly store: Store;
  readonly lineup: Lineup;
}

export interface VersionedResults extends Results {
  readonly current: VersionsOnDisk;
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

export async function withVersions(results: Results): Promise<VersionedResults> {
  const { competition, lineup, store } = results;
  return { ...results, current: await readVersionsOnDisk(competition, lineup.instances, store.catalog) };
}

export function presentOf({ competition, lineup, current }: Omit<VersionedResults, 'store'>): Present {
  return { round: competition.settings.round, lineup, versions: current };
}

/** The results alone, without the settings and the history. `runs` are the stored ones, if they have been read. */
export function boardOf(
  { competition, store, lineup }: Results,
  runs?: readonly StoredRun[],
): Omit<Contest, 'settings'> {
  const { round } = competition.settings;
  return round === 2 ? timedContest(lineup, runs ?? store.runs.list(), store) : handedInContest(round, lineup, store);
}

export function contestOf(results: VersionedResults, runs?: readonly StoredRun[]): Contest {
  const board = boardOf(results, runs);
  const history = readHistory(presentOf(results), results.store, runs);
  const settings = board.round === 2 ? publishedSettings(results, board) : [];
  const contest = { ...board, caveats: [...board.caveats, ...historyCaveats(history)], history, settings };
  return { ...contest, earlier: board.earlier && earlierOf(contest, board.earlier.timeLimit) };
}

/** What has changed on disk since the results were made. `runs` are those of the competition as it is now. */
export function changeMessages(
  { competition, store, lineup, current }: VersionedResults,
  runs: readonly StoredRun[],
): string[] {
  if (competition.settings.round === 2)
    return findChanges(withoutDisqualified(lineup, runs), current, store.catalog).map(({ message }) => message);
  // Timetables need no validator, and are scored again whenever they are read.
  if (lineup.timetables) return [];
  const solutions = receivedSolutions(lineup, store).filter(({ withdrawnAt }) => withdrawnAt === null);
  return findHandInChanges(solutions, current, store.catalog).map(
    ({ message }) => `${message} "itc rejudge --rescore" judges them again.`,
  );
}

/** For commands that would otherwise replace good output with empty output. */
export function requireDatabase({ database }: Competition): void {
  if (!existsSync(database))
    throw new WorkError(`There are no results yet: ${database} does not exist. Check the "database" setting.`);
}

/** `path` is the competition file, or its folder. The contest can load solutions until `use` has returned. */
export function withContest<Result>(
  path: string,
  use: (contest: Contest, results: VersionedResults) => Result | Promise<Result>,
  { skim = false } = {},
): Promise<Result> {
  return withResults(path, async (opened) => {
    const results = await withVersions(opened);
    const contest = contestOf(results, skim ? results.store.runs.skim() : undefined);
    const runs = contest.entries.map(({ run }) => run as StoredRun | undefined).filter((run) => run !== undefined);
    changeMessages(results, runs).forEach(warn);
    return use(contest, results);
  });
}
