/** Where each of a competition's files lies in its bundle, and the competition file that says so. */
import { existsSync } from 'node:fs';
import { basename, isAbsolute, posix, relative, resolve } from 'node:path';
import { visit, type Document } from 'yaml';
import { quote } from '../../support/errors.js';
import { isWithin, realPath } from '../../support/files.js';
import { COMPETITION_FILE, type Competition } from '../competition/competition.js';
import { findFiles } from '../competition/find-instances.js';
import type { SettingPath } from '../competition/yaml-file.js';

export const SITE_FOLDER = 'site';
export const DATABASE = 'results.db';
const ELSEWHERE = 'elsewhere';
const WITHOUT_SUBMISSIONS = ' This bundle leaves out the submissions. To repeat runs, put each where its "dir" says.';

export interface Layout {
  /** The file or folder to copy to each path. */
  readonly sources: ReadonlyMap<string, string>;
  readonly competitionText: string;
  /** The mounts that it does not hold. */
  readonly lacking: readonly string[];
}

class Places {
  readonly sources = new Map<string, string>();
  private readonly others = new Map<string, string>();

  constructor(private readonly folder: string) {}

  /** A path within the competition's folder is kept, unless the bundle has another use for it. */
  keeps(path: string): boolean {
    const [top = ''] = relative(this.folder, path).split(/[\\/]/);
    return isWithin(path, this.folder) && !['', SITE_FOLDER, ELSEWHERE, DATABASE, COMPETITION_FILE].includes(top);
  }

  placeOf(path: string): string {
    if (this.keeps(path)) return relative(this.folder, path).replaceAll('\\', '/');
    const place =
      this.others.get(resolve(path)) ?? posix.join(ELSEWHERE, String(this.others.size + 1), basename(resolve(path)));
    this.others.set(resolve(path), place);
    return place;
  }

  add(path: string): string {
    this.sources.set(this.placeOf(path), realPath(path));
    return this.placeOf(path);
  }
}

/** Comments are where organizers note their teams' addresses. */
function withoutComments(original: Document): Document {
  const document = original.clone();
  document.comment = document.commentBefore = null;
  visit(document, { Node: (_, node) => void (node.comment = node.commentBefore = null) });
  return document;
}

/** Patterns become the files that they matched, so that nothing else in the bundle can match them. */
function placeInstances(competition: Competition, places: Places, document: Document): void {
  const files = findFiles(competition);
  for (const set of new Set(files.map((one) => one.set))) {
    const paths = files.filter((one) => one.set === set).map(({ file }) => places.add(file));
    document.setIn(set === null ? ['instances'] : ['sets', set, 'instances'], document.createNode(paths));
  }
}

export function layoutOf(competition: Competition, withSubmissions: boolean): Layout {
  const { settings, solvers, locate } = competition;
  const places = new Places(competition.folder);
  const document = withoutComments(competition.document);
  const lacking = new Set<string>();
  function place(setting: SettingPath, written: string | undefined, isCopied = true): void {
    if (written === undefined) return;
    const path = locate(written);
    const placed = isCopied && existsSync(path) ? places.add(path) : places.placeOf(path);
    if (placed !== written) document.setIn(setting, placed);
  }
  // A mount is hashed as it is written, so it can only be copied to where that leads.
  function mount(written: string): void {
    const path = locate(written);
    const staysInside =
      !isAbsolute(written) &&
      places.keeps(path) &&
      places.placeOf(path) === posix.normalize(written).replace(/\/$/, '');
    if (staysInside && existsSync(path)) places.add(path);
    else lacking.add(quote(written));
  }

  placeInstances(competition, places, document);
  place(['reference'], settings.reference);
  place(['bestKnown'], settings.bestKnown);
  place(['problem', 'validator', 'dir'], settings.problem?.validator.dir);
  settings.problem?.validator.mounts?.forEach(mount);
  solvers.forEach(({ dir, mounts }, at) => {
    place(['solvers', at, 'dir'], dir, withSubmissions);
    if (withSubmissions) mounts?.forEach(mount);
  });
  if (settings.database !== DATABASE) document.set('database', DATABASE);
  if (settings.slurm.folder !== undefined) document.deleteIn(['slurm', 'folder']);
  if (!withSubmissions) document.commentBefore = WITHOUT_SUBMISSIONS;
  return { sources: places.sources, competitionText: document.toString({ lineWidth: 0 }), lacking: [...lacking] };
}
