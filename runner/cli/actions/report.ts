import { existsSync } from 'node:fs';
import type { Contest } from '../../../results/contest.js';
import { standingNotes } from '../../../results/leaderboard/standings.js';
import { writeReportSite, writeRoundsSite } from '../../../results/report/report.js';
import type { ReportOptions } from '../../../results/report/site.js';
import { InputError, quote } from '../../../support/errors.js';
import { isFolder } from '../../../support/files.js';
import { count } from '../../../support/phrases.js';
import { contestOfFiles, type FileOptions } from '../contest-of-files.js';
import { print, warn } from '../terminal.js';

interface Options extends ReportOptions, FileOptions {
  readonly files: string[];
  readonly out: string;
}

const isCompetition = (file: string): boolean => /\.ya?ml$/i.test(file) || isFolder(file);

async function publish(contests: readonly Contest[], { out, logs, title }: Options): Promise<void> {
  const several = contests.length > 1;
  const front = await (several
    ? writeRoundsSite(contests, out, { logs, title })
    : writeReportSite(contests[0]!, out, { logs, title }));
  for (const contest of contests) {
    for (const note of standingNotes(contest))
      warn(several ? `${contest.name}, Round ${contest.round}: ${note}` : note);
  }
  if (logs && !contests.some(({ entries }) => entries.some(({ loadLogs }) => loadLogs)))
    warn('There are no logs: no solver was run here.');
  print(`${front}\n`);
}

/** Opens one competition after another, since each can load its solutions only while it is open. */
async function publishCompetitions(opened: readonly Contest[], options: Options): Promise<void> {
  const next = options.files[opened.length];
  if (next === undefined) return publish(opened, options);
  const { requireDatabase, withContest } = await import('../../competition/contest.js');
  const { withProvenance } = await import('../../competition/sealing.js');
  return withContest(next, (contest, results) => {
    requireDatabase(results.competition);
    return publishCompetitions([...opened, withProvenance(contest, results)], options);
  });
}

export async function report(options: Options): Promise<void> {
  const { files, out, title, ranking, bestKnown } = options;
  if (out === '' || (existsSync(out) && !isFolder(out))) {
    throw new InputError(`--out must name a folder, and ${quote(out)} is not one. Choose another path.`);
  }
  if (title?.trim() === '') throw new InputError('--title is empty. Give the site a name, or leave the option out.');
  const competition = files.find(isCompetition);
  if (competition === undefined) {
    const contest = await contestOfFiles(files, { ranking, bestKnown, keepSolutions: true });
    // The name of the first file would say nothing about the others.
    const name = files.length > 1 ? `Comparison of ${count(contest.solvers.length, 'solver')}` : contest.name;
    return publish([{ ...contest, name }], options);
  }
  if (!files.every(isCompetition)) {
    throw new InputError(
      `${quote(competition)} is a competition, which shares a report only with other rounds. Give it alone, ` +
        'or give only competitions, or only files of results.',
    );
  }
  if (ranking !== undefined || bestKnown !== undefined) {
    throw new InputError(
      '--ranking and --best-known are for files of results. A competition file has the keys "ranking" and "bestKnown".',
    );
  }
  return publishCompetitions([], options);
}
