/** Finds the files that a competition's "instances" and "sets" name. */
import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync, isDynamicPattern, type GlobOptions } from 'tinyglobby';
import type { Catalog } from '../../results/store/catalog.js';
import { didYouMean, quote, throwAll } from '../../support/errors.js';
import { isFolder, isWithin, realPath } from '../../support/files.js';
import type { Problem } from '../problem/problem.js';
import { isArchiveName } from '../problem/validator/instance-files.js';
import { isLeftOver } from '../problem/validator/instance-folder.js';
import { validatorProblem } from '../problem/validator/validator-problem.js';
import type { Competition } from './competition.js';
import { ownPaths, programPaths } from './folders.js';
import { countsArchiveAsInstance } from './released-versions.js';
import type { Settings } from './settings.js';
import { SettingError, type SettingPath } from './yaml-file.js';

/** The instance files are not there, as when only the competition file and the database were copied. */
export class NoSuchFiles extends SettingError {}

export const SET_INSTANCE_FOLDERS = 'To make each folder one instance, add "instanceFolders: true" under "problem".';

/** A link that leads nowhere must become an error when it is read; the glob library would pass over it. */
const KEEP_DEAD_LINKS = { realpathSync: realPath, statSync: lstatSync } as GlobOptions['fs'];

/** It would look into a link to a folder, and not list it. */
const LINKS_AS_FILES = { realpathSync: (path: string) => path, statSync: lstatSync } as GlobOptions['fs'];

function globbed(competition: Competition, written: string, options: GlobOptions = {}): string[] {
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
    ...options,
  })
    .map((name) => name.replace(/\/$/, ''))
    .sort()
    .map((name) => join(folderOf(literal), name));
}

function globbedFolders(competition: Competition, written: string): string[] {
  const pattern = written.replace(/\/$/, '');
  const paths = [{ onlyFiles: false }, { fs: LINKS_AS_FILES }].flatMap((how) => globbed(competition, pattern, how));
  return [...new Set(paths)]
    .filter((path) => (isFolder(path) || !existsSync(path)) && !isLeftOver(basename(path)))
    .sort();
}

function matches(competition: Competition, written: string): string[] {
  const path = competition.locate(written);
  if (existsSync(path)) return competition.problem.filesAt(path);
  const { instanceFolders } = competition.settings.problem ?? {};
  return instanceFolders ? globbedFolders(competition, written) : globbed(competition, written);
}

/** Where the pattern matches only the other kind. */
function hintOfKind(competition: Competition, written: string): string | false {
  const { problem } = competition.settings;
  if (!problem) return false;
  return problem.instanceFolders
    ? globbed(competition, written).length > 0 && ' It matches only files, and "instanceFolders" is set.'
    : globbedFolders(competition, written).length > 0 && ` It matches only folders. ${SET_INSTANCE_FOLDERS}`;
}

/** Every solver gets a copy of all that an instance's folder holds. */
function refuseRevealing(competition: Competition, folders: readonly FoundFile[]): void {
  const secrets = [...ownPaths(competition), ...programPaths(competition)].map(realPath);
  for (const { file, setting } of folders) {
    const folder = realPath(file);
    const secret = secrets.find((path) => isWithin(path, folder));
    if (secret === undefined) continue;
    const problem = `${quote(file)} as an instance would let every solver read ${secret}.`;
    throw competition.fault(setting, `${problem} Keep the instances in a folder of their own.`);
  }
}

function noSuchFiles(competition: Competition, setting: SettingPath, written: string): NoSuchFiles {
  const folder = dirname(competition.locate(written));
  const kind = competition.settings.problem?.instanceFolders ? 'folder' : 'file';
  const hint =
    hintOfKind(competition, written) ||
    (isFolder(folder) && didYouMean(basename(written), readdirSync(folder))) ||
    ' Paths are relative to the competition file.';
  const { problem, place } = competition.fault(setting, `No ${kind} matches ${quote(written)}.${hint}`);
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
  if (competition.settings.problem?.instanceFolders) refuseRevealing(competition, [...found.values()]);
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
