/** Writes a contest as a static site. */
import { createHash } from 'node:crypto';
import { createWriteStream, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { describeError, WorkError } from '../../support/errors.js';
import type { Contest } from '../contest.js';
import { exportParts } from '../xhstt/export.js';
import { ReportFolder } from './folder.js';
import type { ArchiveFile } from './pages/verify.js';
import { paths } from './paths.js';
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

async function writeSite(contest: Contest, options: ReportOptions, folder: ReportFolder): Promise<void> {
  const archive = contest.timetables && (await writeArchive(contest, folder.stage(paths.archive)));
  for (const { path, content } of siteFiles(contest, options, archive)) writeFileSync(folder.stage(path), content);
}

/** Replaces any earlier report in `out`, and resolves to the path of the front page. */
export async function writeReportSite(contest: Contest, out: string, options: ReportOptions = {}): Promise<string> {
  let folder: ReportFolder | undefined;
  try {
    folder = new ReportFolder(out);
    await writeSite(contest, options, folder);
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
