/** The folder of a report. A manifest lists the report's own files: only those are ever replaced or deleted. */
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import { lockFolder } from './folder-lock.js';
import { isReportPath, paths } from './paths.js';

const STAGING = '.itc-report-partial';

function readManifest(file: string): string[] {
  if (!existsSync(file)) return [];
  const text = readFileSync(file, 'utf8');
  try {
    const { files } = JSON.parse(text) as { files: string[] };
    return files.filter(isReportPath);
  } catch {
    throw new InputError("This list of the report's files is damaged. Choose an empty folder with --out.", { file });
  }
}

function foldersOf(path: string): string[] {
  const folder = dirname(path);
  return folder === '.' ? [] : [folder, ...foldersOf(folder)];
}

/** A folder that is not there yet is moved whole, which saves a large report most of its time. */
function moveInto(from: string, to: string): void {
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory() && existsSync(target)) moveInto(source, target);
    else renameSync(source, target);
  }
}

export class ReportFolder {
  private readonly earlier: ReadonlySet<string>;
  private readonly staged: string[] = [];
  /** For each folder that has a staged file, whether the site has that folder already. */
  private readonly folders = new Map<string, boolean>();
  private readonly staging: string;
  private readonly unlock: () => void;

  constructor(private readonly root: string) {
    this.staging = join(root, STAGING);
    mkdirSync(root, { recursive: true });
    this.unlock = lockFolder(root);
    try {
      this.earlier = new Set(readManifest(join(root, paths.manifest)));
      rmSync(this.staging, { recursive: true, force: true });
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  /** Where to write the file `path`. The earlier report stays whole until `publish`. */
  stage(path: string): string {
    const folder = dirname(path);
    if (!this.folders.has(folder)) {
      this.folders.set(folder, existsSync(join(this.root, folder)));
      mkdirSync(join(this.staging, folder), { recursive: true });
    }
    const file = `${this.root}/${path}`;
    if (this.folders.get(folder) && !this.earlier.has(path) && lstatSync(file, { throwIfNoEntry: false })) {
      const problem = 'The report would replace this file, which is not its own. Move it, or choose another --out.';
      throw new InputError(problem, { file });
    }
    this.staged.push(path);
    return `${this.staging}/${path}`;
  }

  publish(): void {
    const current = new Set(this.staged);
    const stale = [...this.earlier].filter((path) => !current.has(path));
    // Listing both generations first lets the next report clean up if this one is interrupted.
    this.writeManifest([...stale, ...current]);
    for (const path of stale) rmSync(join(this.root, path), { force: true });
    moveInto(this.staging, this.root);
    for (const folder of [...new Set(stale.flatMap(foldersOf))]
      .sort()
      .reverse()
      .map((one) => join(this.root, one))) {
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    }
    this.writeManifest([...current]);
  }

  /** What has not been published is discarded. */
  close(): void {
    try {
      rmSync(this.staging, { recursive: true, force: true });
    } finally {
      this.unlock();
    }
  }

  private writeManifest(files: readonly string[]): void {
    writeFileAtomically(join(this.root, paths.manifest), `${JSON.stringify({ files }, null, 2)}\n`);
  }
}
