import { existsSync } from 'node:fs';
import type { Contest } from '../../results/contest.js';
import { standingNotes } from '../../results/leaderboard/placings.js';
import type { Disclosure } from '../../results/public/public-view.js';
import type { ReportOptions as SiteOptions } from '../../results/report/site.js';
import { writeReportSite, writeRoundsSite } from '../../results/report/write-site.js';
import { InputError, quote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { count, list } from '../../support/phrases.js';
import { operate, type Caller, type Control } from '../caller.js';
import type { CompetitionSource } from '../competition/competition.js';
import { contestOfFiles, tableFlagsIn, type FileOptions } from '../result-files.js';
import type { Publication } from '../session/publishing.js';

export interface ReportOptions extends Pick<SiteOptions, 'title' | 'logs'>, FileOptions {
  /** The folder of the site. An earlier report in it is replaced. */
  readonly out: string;
  /** Publishes everything, whether or not the competition is over. It goes on record. */
  readonly reveal?: boolean | undefined;
  /** Publishes only what may be seen of an open competition, and for a finished one the overall standings. */
  readonly withhold?: boolean | undefined;
}

export interface Report {
  readonly frontPage: string;
  /** The site withholds nothing. */
  readonly revealed: boolean;
}

const isResultFile = (source: CompetitionSource): source is string =>
  typeof source === 'string' && !/\.ya?ml$/i.test(source) && !isFolder(source);

/** Rounds may share instances, and each has rules of its own for when they are public. */
function givenAway({ secrets }: Publication, contests: readonly Contest[]): string[] {
  const shown = new Set(contests.flatMap(({ instanceDetails }) => instanceDetails.map(({ hash }) => hash)));
  const ids = secrets.filter(({ hash }) => shown.has(hash)).map(({ id }) => quote(id));
  return ids.length > 0
    ? [
        `The site holds ${list(ids)}, which should be secret here, as another round's or under another name. Check that before you publish it.`,
      ]
    : [];
}

async function publish(publications: readonly Publication[], options: ReportOptions, caller: Caller): Promise<Report> {
  const { out, logs, title } = options;
  const contests = publications.map(({ view }) => view);
  const several = contests.length > 1;
  async function beforePublishing(): Promise<void> {
    for (const { record } of publications) await record();
  }
  const writing = { signal: caller.signal, warn: caller.warn, beforePublishing };
  const frontPage = await (several
    ? writeRoundsSite(contests, out, { logs, title }, writing)
    : writeReportSite(contests[0]!, out, { logs, title }, writing));
  for (const publication of publications) {
    const { view, summary } = publication;
    const warnings = [...publication.warnings, ...givenAway(publication, contests)];
    const prefix = several ? `${view.name}, Round ${view.round}: ` : '';
    for (const note of [...(view.withheld ? [] : standingNotes(view)), ...warnings]) caller.warn(prefix + note);
    if (summary) caller.tell(prefix + summary);
  }
  const revealed = contests.every(({ withheld }) => !withheld);
  if (logs && !contests.some(({ entries }) => entries.some(({ loadLogs }) => loadLogs)))
    caller.warn(revealed ? 'There are no logs: no solver was run here.' : 'The logs are withheld too.');
  return { frontPage, revealed };
}

function disclosureOf({ reveal, withhold }: ReportOptions): Disclosure | undefined {
  if (reveal && withhold) throw new InputError('--reveal and --withhold are opposites. Give one of them.');
  return reveal ? 'reveal' : withhold ? 'withhold' : undefined;
}

async function publishFiles(files: readonly string[], options: ReportOptions, caller: Caller): Promise<Report> {
  const flag = disclosureOf(options);
  if (flag)
    throw new InputError(`--${flag} is for competitions. Files of results are published whole, so leave it out.`);
  const contest = await contestOfFiles(files, options, caller, { keepSolutions: true });
  // The name of the first file would say nothing about the others.
  const name = files.length > 1 ? `Comparison of ${count(contest.solvers.length, 'solver')}` : contest.name;
  return publish(
    [{ view: { ...contest, name }, summary: '', warnings: [], secrets: [], record: () => Promise.resolve() }],
    options,
    caller,
  );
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
    const { withPublications } = await import('../session/publishing.js');
    return withPublications(all, disclosureOf(options), caller, (publications) =>
      publish(publications, options, caller),
    );
  });
}
