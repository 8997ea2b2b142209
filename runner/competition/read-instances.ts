/** Reads a competition's instances. A file that the database has seen before is not parsed again. */
import { resolve, sep } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readBestKnown } from '../../results/csv/best-known.js';
import type { LineupInstance } from '../../results/lineup.js';
import { directionOf } from '../../results/ranking/cost-order.js';
import type { Catalog } from '../../results/store/catalog.js';
import type { Cost } from '../../support/cost.js';
import { formatPlace, mistakesIn, quote, throwAll, type OnNote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { sha256OfFile } from '../../support/hash.js';
import type { FoundInstance, Problem } from '../problem/problem.js';
import type { Competition } from './competition.js';
import { findFiles, NoSuchFiles, problemReading, SET_INSTANCE_FOLDERS } from './find-instances.js';
import { doubtfulWords } from './optional-settings.js';
import type { SettingPath } from './yaml-file.js';

type Summary = Omit<FoundInstance, 'content'>;

export interface InstanceFiles {
  readonly files: readonly string[];
  readonly instances: readonly LineupInstance[];
  /** Stores what was newly read. */
  readonly save: () => void;
}

function cacheKey(problem: Problem, file: string): string {
  return `instance ${isFolder(file) ? 'in' : `file ${sha256OfFile(file)}`} ${problem.cacheKey(file)}`;
}

function refuseUnfit(competition: Competition, { id, outsideRound2: unfit }: Summary, setting: SettingPath): void {
  if (!competition.settings.round2Only || unfit.length === 0) return;
  const problem = `The instance ${quote(id)} uses ${unfit.join(' and ')}, which Round 2 left out.`;
  throw competition.fault(setting, `${problem} Remove it, or drop the "round2Only" setting.`);
}

/** Gives the better of an instance's own best known cost and that in the "bestKnown" file. */
function bestKnownCosts({
  settings,
  locate,
}: Competition): (instance: Pick<Summary, 'id' | 'bestKnown'>) => Cost | null {
  const order = directionOf(settings.problem ?? {});
  const listed = settings.bestKnown === undefined ? undefined : readBestKnown(locate(settings.bestKnown), order);
  return ({ id, bestKnown }) => [bestKnown ?? [], listed?.get(id) ?? []].flat().sort(order)[0] ?? null;
}

export function readInstances(competition: Competition, catalog: Catalog, onNote?: OnNote): InstanceFiles {
  const doubts = doubtfulWords(competition);
  if (doubts.length > 0 && catalog.listedInstances().length === 0) throwAll(doubts);
  const files = findFiles(competition);
  const paths = files.map(({ file }) => file);
  const reader = problemReading(competition, paths, catalog);
  const fresh = new Map<string, { summary: Summary; gzipped: Buffer }>();
  const freshFiles = new Map<string, Summary[]>();

  function summaries(file: string): Summary[] {
    const key = cacheKey(reader, file);
    const known = catalog.cached<Summary[]>(key);
    if (known) return known;
    const read = reader.readInstances(file, onNote).map(({ content, ...summary }) => {
      fresh.set(summary.hash, { summary, gzipped: gzipSync(content) });
      return summary;
    });
    freshFiles.set(key, read);
    return read;
  }

  const bestKnownOf = bestKnownCosts(competition);
  const places = new Map<string, string>();
  const instances = files.flatMap(({ file, setting, set }) =>
    summaries(file).map((summary): LineupInstance => {
      const { id, hash, fileName, line } = summary;
      const place = formatPlace({ file, line });
      if (places.has(id)) {
        const problem = `The instance Id ${quote(id)} is used twice: in ${places.get(id)} and in ${place}.`;
        const mayBeParts = competition.settings.problem && !isFolder(file) && places.get(id)!.endsWith(sep + fileName);
        const hint = mayBeParts ? ` ${SET_INSTANCE_FOLDERS}` : '';
        throw competition.fault(setting, `${problem} Leave one out, or give it another Id.${hint}`);
      }
      places.set(id, place);
      refuseUnfit(competition, summary, setting);
      const content = (): Buffer =>
        fresh.has(hash) ? gunzipSync(fresh.get(hash)!.gzipped) : catalog.instanceContent(hash);
      return { id, hash, fileName, bestKnown: bestKnownOf(summary), content, file, set };
    }),
  );
  function save(): void {
    for (const { summary, gzipped } of fresh.values()) catalog.addInstance(summary, gzipped);
    for (const [key, read] of freshFiles) catalog.cache(key, read);
    catalog.listInstances(instances);
  }
  return { files: paths.map((file) => resolve(file)), instances, save };
}

/** For operations that make no runs: where the files are gone, the stored instances stand in. */
export function readInstancesOrStored(
  competition: Competition,
  catalog: Catalog,
  warn: (message: string) => void,
): InstanceFiles {
  try {
    return readInstances(competition, catalog);
  } catch (error) {
    const stored = catalog.listedInstances();
    const mistakes = mistakesIn(error);
    if (!mistakes.every((one) => one instanceof NoSuchFiles) || stored.length === 0) throw error;
    warn(`${mistakes[0]!.message} Using the instances stored in the database.`);
    const stray = stored.find(({ set }) => set && !Object.hasOwn(competition.settings.sets ?? {}, set));
    if (stray) {
      const problem = `The stored instance ${quote(stray.id)} is in the set ${quote(stray.set!)}, which is not here.`;
      throw competition.fault(['sets'], `${problem} Put the set back, or the instances' files.`);
    }
    const instances = stored.map((listed) => ({ ...listed, content: () => catalog.instanceContent(listed.hash) }));
    return { files: [], instances, save: () => undefined };
  }
}
