/** Finds the files that a competition's "instances" and "sets" name. */
import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync, isDynamicPattern, type GlobOptions } from 'tinyglobby';
import type { Catalog } from '../../results/store/catalog.js';
import { didYouMean, quote, throwAll } from '../../support/errors.js';
import { isFolder, realPath } from '../../support/files.js';
import type { Problem } from '../problem/problem.js';
import { isArchiveName } from '../problem/validator/instance-files.js';
import { validatorProblem } from '../problem/validator/validator-problem.js';
import type { Competition } from './competition.js';
import { countsArchiveAsInstance } from './released-versions.js';
import type { Settings } from './settings.js';
import { SettingError, type SettingPath } from './yaml-file.js';

/** The instance files are not there, as when only the competition file and the database were copied. */
export class NoSuchFiles extends SettingError {}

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

function noSuchFiles(competition: Competition, setting: SettingPath, written: string): NoSuchFiles {
  const folder = dirname(competition.locate(written));
  const hint =
    (isFolder(folder) && didYouMean(basename(written), readdirSync(folder))) ||
    ' Paths are relative to the competition file.';
  const { problem, place } = competition.fault(setting, `No file matches ${quote(written)}.${hint}`);
  return new NoSuchFiles(problem, place!, setting);
}

export interface FoundFile {
  readonly file: string;
  /** The item of "instances" that found it. */
  readonly setting: SettingPath;
  readonly set: string | null;
}

function itemsOf({ instances = [], sets = {} }: Settings): (Omit<FoundFile, 'file'> & { written: string })[] {
  return [
    ...instances.map((written, item) => ({ written, setting: ['instances', item], set: null })),
    ...Object.entries(sets).flatMap(([set, own]) =>
      own.instances.map((written, item) => ({ written, setting: ['sets', set, 'instances', item], set })),
    ),
  ];
}

/** A file that several patterns match counts once, and must not be in two sets. */
export function findFiles(competition: Competition): FoundFile[] {
  const { bestKnown } = competition.settings;
  const items = itemsOf(competition.settings).map((item) => ({ ...item, files: matches(competition, item.written) }));
  throwAll([
    ...items.flatMap(({ written, setting, files }) =>
      files.length > 0 ? [] : noSuchFiles(competition, setting, written),
    ),
    ...(bestKnown === undefined || existsSync(competition.locate(bestKnown))
      ? []
      : [noSuchFiles(competition, ['bestKnown'], bestKnown)]),
  ]);
  const found = new Map<string, FoundFile>();
  for (const { files, setting, set } of items) {
    for (const file of files) {
      const path = realPath(file);
      const first = found.get(path) ?? { file, setting, set };
      found.set(path, first);
      if (first.set === set) continue;
      const other = first.set === null ? 'under "instances"' : `in the set ${quote(first.set)}`;
      throw competition.fault(setting, `${quote(file)} is ${other} already. Narrow one of the two paths.`);
    }
  }
  return [...found.values()];
}

export function instanceFilesOf(competition: Competition): string[] {
  return findFiles(competition).map(({ file }) => file);
}

/** The problem that reads these files. */
export function problemReading(
  { problem, settings }: Competition,
  files: readonly string[],
  catalog: Catalog,
): Problem {
  const archives = files.filter(isArchiveName);
  if (!settings.problem || archives.length === 0) return problem;
  return validatorProblem(settings.problem, { wholeArchives: countsArchiveAsInstance(archives, catalog) });
}
