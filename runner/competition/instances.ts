/** Finds and reads a competition's instances. A file that the database has seen before is not parsed again. */
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { globSync, isDynamicPattern, type GlobOptions } from 'tinyglobby';
import type { LineupInstance } from '../../results/rounds/lineup.js';
import type { Catalog } from '../../results/store/catalog.js';
import { didYouMean, formatPlace, InputError, quote, type OnNote } from '../../support/errors.js';
import { isFolder, realPath } from '../../support/files.js';
import { fileChunks } from '../../support/input/source.js';
import type { FoundInstance } from '../problem/problem.js';
import type { Competition } from './competition.js';

type Summary = Omit<FoundInstance, 'content'>;

export interface InstanceFiles {
  readonly files: readonly string[];
  readonly instances: readonly LineupInstance[];
  /** Stores what was newly read. */
  readonly save: () => void;
}

/** The instance files are not there, as when only the competition file and the database were copied. */
class NoSuchFiles extends InputError {}

/** A link that leads nowhere must become an error when it is read; the glob library would pass over it. */
const KEEP_DEAD_LINKS = { realpathSync: realPath, statSync: lstatSync } as GlobOptions['fs'];

function matches(competition: Competition, written: string): string[] {
  const path = competition.locate(written);
  if (existsSync(path)) return competition.problem.filesAt(path);
  // Folders that exist are taken as they are, whatever characters their names hold.
  const parts = written.split(/(?<=\/)/);
  const folderOf = (count: number): string => competition.locate(parts.slice(0, count).join(''));
  const literal = parts.findLastIndex((_, count) => isFolder(folderOf(count)));
  const pattern = parts.slice(literal).join('');
  if (!isDynamicPattern(pattern)) return [];
  return globSync(pattern, {
    cwd: folderOf(literal),
    expandDirectories: false,
    caseSensitiveMatch: false,
    fs: KEEP_DEAD_LINKS,
  })
    .sort()
    .map((name) => join(folderOf(literal), name));
}

/** A file that several patterns match counts once. */
function findFiles(competition: Competition): { file: string; item: number }[] {
  const seen = new Set<string>();
  return competition.settings.instances.flatMap((written, item) => {
    const files = matches(competition, written);
    if (files.length === 0) {
      const folder = dirname(competition.locate(written));
      const hint =
        (isFolder(folder) && didYouMean(basename(written), readdirSync(folder))) ||
        ' Paths are relative to the competition file.';
      const { problem, place } = competition.fault(['instances', item], `No file matches ${quote(written)}.${hint}`);
      throw new NoSuchFiles(problem, place);
    }
    return files.filter((file) => seen.size < seen.add(realPath(file)).size).map((file) => ({ file, item }));
  });
}

function cacheKey({ problem }: Competition, file: string): string {
  const hash = createHash('sha256');
  for (const chunk of fileChunks(file)) hash.update(chunk);
  return `instance file ${hash.digest('hex')} ${problem.cacheKey(file)}`;
}

function refuseUnfit(competition: Competition, { id, outsideRound2: unfit }: Summary, item: number): void {
  if (!competition.settings.round2Only || unfit.length === 0) return;
  const problem = `The instance ${quote(id)} uses ${unfit.join(' and ')}, which Round 2 left out.`;
  throw competition.fault(['instances', item], `${problem} Remove it, or drop the "round2Only" setting.`);
}

export function readInstances(competition: Competition, catalog: Catalog, onNote?: OnNote): InstanceFiles {
  const fresh = new Map<string, { summary: Summary; gzipped: Buffer }>();
  const freshFiles = new Map<string, Summary[]>();

  function summaries(file: string): Summary[] {
    const key = cacheKey(competition, file);
    const known = catalog.cached<Summary[]>(key);
    if (known) return known;
    const read = competition.problem.readInstances(file, onNote).map(({ content, ...summary }) => {
      fresh.set(summary.hash, { summary, gzipped: gzipSync(content) });
      return summary;
    });
    freshFiles.set(key, read);
    return read;
  }

  const files = findFiles(competition);
  const places = new Map<string, string>();
  const instances = files.flatMap(({ file, item }) =>
    summaries(file).map((summary): LineupInstance => {
      const { id, hash, fileName, bestKnown, line } = summary;
      const place = formatPlace({ file, line });
      if (places.has(id)) {
        const problem = `The instance Id ${quote(id)} is used twice: in ${places.get(id)} and in ${place}.`;
        throw competition.fault(['instances', item], `${problem} Leave one out, or give it another Id.`);
      }
      places.set(id, place);
      refuseUnfit(competition, summary, item);
      const content = (): Buffer =>
        fresh.has(hash) ? gunzipSync(fresh.get(hash)!.gzipped) : catalog.instanceContent(hash);
      return { id, hash, fileName, bestKnown, content, file };
    }),
  );
  function save(): void {
    for (const { summary, gzipped } of fresh.values()) catalog.addInstance(summary, gzipped);
    for (const [key, read] of freshFiles) catalog.cache(key, read);
    catalog.listInstances(instances);
  }
  return { files: files.map(({ file }) => resolve(file)), instances, save };
}

/** For commands that only read results: where the files are gone, the stored instances stand in. */
export function readInstancesOrStored(
  competition: Competition,
  catalog: Catalog,
  warn: (message: string) => void,
): readonly LineupInstance[] {
  try {
    return readInstances(competition, catalog).instances;
  } catch (error) {
    const stored = catalog.listedInstances();
    if (!(error instanceof NoSuchFiles) || stored.length === 0) throw error;
    warn(`${error.message} Using the instances stored in the database.`);
    return stored.map((listed) => ({ ...listed, content: () => catalog.instanceContent(listed.hash) }));
  }
}
