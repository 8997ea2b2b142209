import { existsSync } from 'node:fs';
import type { Contest } from '../../../results/contest.js';
import { standingNotes } from '../../../results/leaderboard/standings.js';
import { writeReportSite } from '../../../results/report/report.js';
import type { ReportOptions } from '../../../results/report/site.js';
import { contestOfArchives } from '../../../results/xhstt/archive-contest.js';
import { InputError, quote } from '../../../support/errors.js';
import { isFolder } from '../../../support/files.js';
import { sourcesOfFile } from '../../../xhstt/read/sources.js';
import { NotePrinter } from '../notes.js';
import { print, warn } from '../terminal.js';

interface Options extends ReportOptions {
  readonly files: string[];
  readonly out: string;
}

async function publish(contest: Contest, { out, logs, title }: Options): Promise<void> {
  const front = await writeReportSite(contest, out, { logs, title });
  standingNotes(contest).forEach(warn);
  if (logs && !contest.entries.some(({ loadLogs }) => loadLogs)) warn('There are no logs: no solver was run here.');
  print(`${front}\n`);
}

export async function report(options: Options): Promise<void> {
  const { files, out } = options;
  if (out === '' || (existsSync(out) && !isFolder(out))) {
    throw new InputError(`--out must name a folder, and ${quote(out)} is not one. Choose another path.`);
  }
  const competition = files.find((file) => /\.ya?ml$/i.test(file) || isFolder(file));
  if (competition === undefined) {
    const reading = { onNote: new NotePrinter().onNote, keepSolutions: true };
    return publish(contestOfArchives(files.flatMap(sourcesOfFile), reading), options);
  }
  if (files.length > 1) {
    throw new InputError(
      `${quote(competition)} is a competition, which gets a report to itself. Give it alone, or give only archives.`,
    );
  }
  const { requireDatabase, withContest } = await import('../../competition/contest.js');
  return withContest(competition, (contest, results) => {
    requireDatabase(results.competition);
    return publish(contest, options);
  });
}
