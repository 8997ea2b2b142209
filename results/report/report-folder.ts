/** The folder of a report. A manifest lists the report's own files: only those are ever replaced or deleted. */
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import { isReportPath } from './paths.js';

const MANIFEST = 'itc-report.json';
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

export class ReportFolder {
  private readonly earlier: ReadonlySet<string>;
  private readonly staged: string[] = [];
  private readonly staging: string;

  constructor(private readonly root: string) {
    this.earlier = new Set(readManifest(join(root, MANIFEST)));
    this.staging = join(root, STAGING);
    mkdirSync(root, { recursive: true });
    this.discardStaged();
  }

  /** Where to write the file `path`. The earlier report stays whole until `publish`. */
  stage(path: string): string {
    const file = join(this.root, path);
    if (lstatSync(file, { throwIfNoEntry: false }) && !this.earlier.has(path)) {
      const problem = 'The report would replace this file, which is not its own. Move it, or choose another --out.';
      throw new InputError(problem, { file });
    }
    this.staged.push(path);
    mkdirSync(dirname(join(this.staging, path)), { recursive: true });
    return join(this.staging, path);
  }

  publish(): void {
    const current = new Set(this.staged);
    const stale = [...this.earlier].filter((path) => !current.has(path));
    // Listing both generations first lets the next report clean up if this one is interrupted.
    this.writeManifest([...stale, ...current]);
    for (const path of stale) rmSync(join(this.root, path), { force: true });
    for (const path of current) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true });
      renameSync(join(this.staging, path), join(this.root, path));
    }
    for (const folder of [...new Set(stale.flatMap(foldersOf))]
      .sort()
      .reverse()
      .map((one) => join(this.root, one))) {
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    }
    this.writeManifest([...current]);
  }

  discardStaged(): void {
    rmSync(this.staging, { recursive: true, force: true });
  }

  private writeManifest(files: readonly string[]): void {
    writeFileAtomically(join(this.root, MANIFEST), `${JSON.stringify({ files }, null, 2)}\n`);
  }
}
