import { existsSync } from 'node:fs';
import type { Contest } from '../../results/contest.js';
import { standingNotes } from '../../results/leaderboard/placings.js';
import { unreleasedSets } from '../../results/ranking/sets.js';
import type { ReportOptions as SiteOptions } from '../../results/report/site.js';
import { writeReportSite, writeRoundsSite } from '../../results/report/write-site.js';
import { InputError, quote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { count } from '../../support/phrases.js';
import { operate, type Caller, type Control } from '../caller.js';
import type { CompetitionSource } from '../competition/competition.js';
import { contestOfFiles, tableFlagsIn, type FileOptions } from '../result-files.js';

export interface ReportOptions extends Pick<SiteOptions, 'title' | 'logs'>, FileOptions {
  /** The folder of the site. An earlier report in it is replaced. */
  readonly out: string;
}

export interface Report {
  readonly frontPage: string;
}

const isResultFile = (source: CompetitionSource): source is string =>
  typeof source === 'string' && !/\.ya?ml$/i.test(source) && !isFolder(source);

async function publish(
  contests: readonly Contest[],
  { out, logs, title }: ReportOptions,
  { warn, signal }: Caller,
): Promise<Report> {
  const several = contests.length > 1;
  const frontPage = await (several
    ? writeRoundsSite(contests, out, { logs, title }, signal)
    : writeReportSite(contests[0]!, out, { logs, title }, signal));
  for (const contest of contests) {
    const early = unreleasedSets(contest.rules, new Date().toISOString()).map(
      ({ name, release }) => `The site holds the set ${quote(name)}, so do not publish it before ${release}.`,
    );
    for (const note of [...standingNotes(contest), ...early])
      warn(several ? `${contest.name}, Round ${contest.round}: ${note}` : note);
  }
  if (logs && !contests.some(({ entries }) => entries.some(({ loadLogs }) => loadLogs)))
    warn('There are no logs: no solver was run here.');
  return { frontPage };
}

async function publishFiles(files: readonly string[], options: ReportOptions, caller: Caller): Promise<Report> {
  const contest = await contestOfFiles(files, options, caller, { keepSolutions: true });
  // The name of the first file would say nothing about the others.
  const name = files.length > 1 ? `Comparison of ${count(contest.solvers.length, 'solver')}` : contest.name;
  return publish([{ ...contest, name }], options, caller);
}

export function writeReport(
  sources: CompetitionSource | readonly CompetitionSource[],
  options: ReportOptions & Control,
): Promise<Report> {
  const { out, title, ranking, bestKnown } = options;
  const all = [sources].flat();
  return operate(options, async (caller) => {
    if (out === '' || (existsSync(out) && !isFolder(out)))
      throw new InputError(`--out must name a folder, and ${quote(out)} is not one. Choose another path.`);
    if (title?.trim() === '') throw new InputError('--title is empty. Give the site a name, or leave the option out.');
    if (all.every(isResultFile)) return publishFiles(all, options, caller);
    if (all.some(isResultFile)) {
      const competition = all.find((source) => !isResultFile(source));
      throw new InputError(
        `${typeof competition === 'string' ? quote(competition) : 'One source'} is a competition, which shares a report only with other rounds. ` +
          'Give it alone, or give only competitions, or only files of results.',
      );
    }
    if (ranking !== undefined || bestKnown !== undefined) {
      throw new InputError(
        '--ranking and --best-known are for files of results. A competition file has the keys "ranking" and "bestKnown".',
      );
    }
    const [flag] = tableFlagsIn(options);
    if (flag) throw new InputError(`${flag} is for tables. A competition has its rules in its file, so leave it out.`);
    // Files of results need no SQLite, which may not be built.
    const { withContestsToPublish } = await import('../session/provenance.js');
    return withContestsToPublish(all, caller, (contests) => publish(contests, options, caller));
  });
}
