/** Writes a contest as a static site. */
import { createHash } from 'node:crypto';
import { createWriteStream, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { describeError, WorkError } from '../../support/errors.js';
import type { Contest, ContestInstance } from '../contest.js';
import { exportParts } from '../xhstt/export.js';
import { ReportFolder } from './folder.js';
import { renderPage, type Page } from './layout.js';
import { frontPage } from './pages/front.js';
import { instancePage } from './pages/instance.js';
import { logsPage } from './pages/logs.js';
import { runsPage } from './pages/runs.js';
import { solverPage } from './pages/solver.js';
import { statisticsPage } from './pages/statistics.js';
import { schoolScript, timetablePage } from './pages/timetable.js';
import { verifyPage, type ArchiveFile } from './pages/verify.js';
import { paths } from './paths.js';
import { Site } from './site.js';

export interface ReportOptions {
  /** Publish what the solvers printed, too. */
  readonly logs?: boolean;
}

async function writeArchive(contest: Contest, file: string): Promise<ArchiveFile> {
  const hash = createHash('sha256');
  // Left to the stream, the file would be created later, perhaps while a failed report is being cleared away.
  const output = createWriteStream(file, { fd: openSync(file, 'w') });
  const gzip = createGzip().on('data', (chunk: Buffer) => hash.update(chunk));
  await pipeline(exportParts(contest), gzip, output);
  return { bytes: output.bytesWritten, sha256: hash.digest('hex') };
}

function writePage(site: Site, folder: ReportFolder, page: Page): void {
  writeFileSync(folder.stage(page.path), renderPage(site, page));
}

function writeSchool(site: Site, folder: ReportFolder, school: ContestInstance): void {
  const write = (page: Page): void => writePage(site, folder, page);
  const instance = site.contest.timetables!.instance(school.id);
  write(instancePage(site, school, instance));
  writeFileSync(folder.stage(paths.school(school.id)), schoolScript(instance));
  for (const showing of site.showingsOn(school.id)) {
    const { entries, best } = showing;
    if (entries.length > 0) write(runsPage(site, showing, instance));
    if (best) write(timetablePage(showing, best, site.contest.timetables!.solution(best, instance)));
    for (const entry of entries) if (site.withLogs && entry.loadLogs) write(logsPage(entry, entry.loadLogs()));
  }
}

async function writeSite(site: Site, folder: ReportFolder): Promise<void> {
  const { contest, statistics } = site;
  const write = (page: Page): void => writePage(site, folder, page);
  write(frontPage(site));
  if (statistics) write(statisticsPage(site, statistics));
  for (const asset of [...paths.stylesheets, paths.script]) {
    writeFileSync(folder.stage(asset), readFileSync(new URL(asset, import.meta.url)));
  }
  write(verifyPage(contest, await writeArchive(contest, folder.stage(paths.archive))));
  for (const placing of site.standings) write(solverPage(site, placing));
  for (const school of contest.instanceDetails) writeSchool(site, folder, school);
}

/** Replaces any earlier report in `out`, and resolves to the path of the front page. */
export async function writeReportSite(
  contest: Contest,
  out: string,
  { logs = false }: ReportOptions = {},
): Promise<string> {
  let folder: ReportFolder | undefined;
  try {
    folder = new ReportFolder(out);
    await writeSite(new Site(contest, logs), folder);
    folder.publish();
    return join(out, paths.front);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new WorkError(
      `Cannot write the report to ${out}: ${describeError(error)}. Fix that, or choose another --out.`,
    );
  } finally {
    folder?.discardStaged();
  }
}
