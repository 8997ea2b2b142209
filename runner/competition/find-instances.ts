/** Finds the files that a competition's "instances" name. */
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

/** With the item of "instances" that found each. A file that several patterns match counts once. */
export function findFiles(competition: Competition): { file: string; item: number }[] {
  const { instances, bestKnown } = competition.settings;
  const found = instances.map((written) => matches(competition, written));
  throwAll([
    ...instances.flatMap((written, item) =>
      found[item]!.length > 0 ? [] : noSuchFiles(competition, ['instances', item], written),
    ),
    ...(bestKnown === undefined || existsSync(competition.locate(bestKnown))
      ? []
      : [noSuchFiles(competition, ['bestKnown'], bestKnown)]),
  ]);
  const seen = new Set<string>();
  return found.flatMap((files, item) =>
    files.filter((file) => seen.size < seen.add(realPath(file)).size).map((file) => ({ file, item })),
  );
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
