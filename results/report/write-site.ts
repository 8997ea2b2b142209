/** Writes a contest as a static site. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, WorkError } from '../../support/errors.js';
import { heed } from '../../support/heed.js';
import { formatBytes } from '../../support/sizes.js';
import type { Contest } from '../contest.js';
import type { DataFile } from '../published/entry-files.js';
import { LARGEST_FILE_BYTES } from '../published/format.js';
import { foldersOf, roundsFiles, sharedTitle } from './pages/rounds-page.js';
import { paths } from './paths.js';
import { ReportFolder } from './report-folder.js';
import { siteFiles } from './site-files.js';
import type { ReportOptions } from './site.js';

export interface Writing {
  readonly signal?: AbortSignal;
  readonly warn?: (message: string) => void;
  /** Is called once the new report is whole, and before it takes the earlier one's place. */
  readonly beforePublishing?: () => Promise<void>;
}

const FILES_TO_A_TURN = 16;

/** If it is stopped or fails, the earlier report stays whole. */
async function replaceReport(out: string, files: Iterable<DataFile>, writing: Writing): Promise<string> {
  const { signal, warn, beforePublishing } = writing;
  let folder: ReportFolder | undefined;
  try {
    folder = new ReportFolder(out);
    let written = 0;
    for (const { path, content } of files) {
      if (written++ % FILES_TO_A_TURN === 0) await heed(signal);
      writeFileSync(folder.stage(path), content);
      if (content.length > LARGEST_FILE_BYTES)
        warn?.(
          `${path} has ${formatBytes(content.length)}, and cannot be divided. Some static hosts refuse such a file.`,
        );
    }
    await heed(signal);
    await beforePublishing?.();
    folder.publish();
    return join(out, paths.front);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new WorkError(
      `Cannot write the report to ${out}: ${describeError(error)}. Fix that, or choose another --out.`,
    );
  } finally {
    folder?.close();
  }
}

/** Replaces any earlier report in `out`, and resolves to the path of the front page. */
export function writeReportSite(
  contest: Contest,
  out: string,
  options: ReportOptions = {},
  writing: Writing = {},
): Promise<string> {
  return replaceReport(out, siteFiles(contest, options), writing);
}

function* filesOfRounds(contests: readonly Contest[], options: ReportOptions): Generator<DataFile> {
  const partOf = options.title ?? sharedTitle(contests);
  const folders = foldersOf(contests);
  const rounds = folders.map(({ folder }) => folder);
  yield* roundsFiles(partOf, folders);
  for (const { folder, title, contest } of folders)
    for (const { path, content } of siteFiles(contest, { logs: options.logs, title, partOf, rounds }))
      yield { path: `${folder}/${path}`, content };
}

/** The same for several rounds: each is a whole site in a folder of its own, under one front page. */
export function writeRoundsSite(
  contests: readonly Contest[],
  out: string,
  options: ReportOptions = {},
  writing: Writing = {},
): Promise<string> {
  return replaceReport(out, filesOfRounds(contests, options), writing);
}
