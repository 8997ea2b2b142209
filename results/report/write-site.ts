/** Writes a contest as a static site. */
import { createHash } from 'node:crypto';
import { createWriteStream, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { describeError, WorkError } from '../../support/errors.js';
import { heed } from '../../support/heed.js';
import type { Contest } from '../contest.js';
import { publishedFiles } from '../published/write.js';
import { exportParts } from '../xhstt/export-parts.js';
import { roundsFiles, foldersOf, sharedTitle } from './pages/rounds-page.js';
import type { ArchiveFile } from './pages/verify-page.js';
import { paths } from './paths.js';
import { ReportFolder } from './report-folder.js';
import { siteFiles } from './site-files.js';
import type { ReportOptions } from './site.js';

async function writeArchive(contest: Contest, file: string): Promise<ArchiveFile> {
  const hash = createHash('sha256');
  // Left to the stream, the file would be created later, perhaps while a failed report is being cleared away.
  const output = createWriteStream(file, { fd: openSync(file, 'w') });
  const gzip = createGzip().on('data', (chunk: Buffer) => hash.update(chunk));
  await pipeline(exportParts(contest), gzip, output);
  return { bytes: output.bytesWritten, sha256: hash.digest('hex') };
}

/** Gives the place on disk at which to write a path of the site. */
type Stage = (path: string) => Promise<string>;

async function writeFiles(
  files: Iterable<{ path: string; content: string | Uint8Array }>,
  stage: Stage,
): Promise<void> {
  for (const { path, content } of files) writeFileSync(await stage(path), content);
}

async function writeSite(contest: Contest, options: ReportOptions, stage: Stage): Promise<void> {
  const archive = contest.timetables && (await writeArchive(contest, await stage(paths.archive)));
  await writeFiles(siteFiles(contest, options, archive), stage);
  await writeFiles(publishedFiles(contest, options, archive?.sha256), stage);
}

/** If it is stopped or fails, the earlier report stays whole. */
async function replaceReport(
  out: string,
  signal: AbortSignal | undefined,
  write: (stage: Stage) => Promise<void>,
): Promise<string> {
  let folder: ReportFolder | undefined;
  try {
    folder = new ReportFolder(out);
    const stage = folder.stage.bind(folder);
    await write((path) => heed(signal).then(() => stage(path)));
    await heed(signal);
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

/** Replaces any earlier report in `out`, and resolves to the path of the front page. */
export function writeReportSite(
  contest: Contest,
  out: string,
  options: ReportOptions = {},
  signal?: AbortSignal,
): Promise<string> {
  return replaceReport(out, signal, (stage) => writeSite(contest, options, stage));
}

/** The same for several rounds: each is a whole site in a folder of its own, under one front page. */
export function writeRoundsSite(
  contests: readonly Contest[],
  out: string,
  options: ReportOptions = {},
  signal?: AbortSignal,
): Promise<string> {
  const partOf = options.title ?? sharedTitle(contests);
  const rounds = foldersOf(contests);
  return replaceReport(out, signal, async (stage) => {
    await writeFiles(roundsFiles(partOf, rounds), stage);
    for (const { folder, title, contest } of rounds) {
      await writeSite(contest, { logs: options.logs, title, partOf }, (path) => stage(`${folder}/${path}`));
    }
  });
}
