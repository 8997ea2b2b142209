/** Every page, chart and asset of a report, as a pure function of the contest and the options. */
import { readFileSync } from 'node:fs';
import type { Contest, ContestInstance } from '../contest.js';
import { renderPage, type Page } from './layout.js';
import { frontPage } from './pages/front.js';
import { instancePage } from './pages/instance.js';
import { logsPage } from './pages/logs.js';
import { runsPage } from './pages/runs.js';
import { solverPage } from './pages/solver.js';
import { statisticsPage } from './pages/statistics.js';
import { verifyPage, type ArchiveFile } from './pages/verify.js';
import { paths, type SiteFile } from './paths.js';
import { Site, type ReportOptions } from './site.js';
import { constraintsTable } from './timetables/constraints.js';
import { instanceScript, timetablePage } from './timetables/timetable-page.js';

function* instanceFiles(site: Site, details: ContestInstance): Generator<Page | SiteFile> {
  const { timetables } = site.contest;
  const instance = timetables?.instance(details.id);
  yield instancePage(site, details, instance);
  if (instance) yield { path: paths.instanceScript(details.id), content: instanceScript(instance) };
  for (const showing of site.showingsOn(details.id)) {
    const { entries, best } = showing;
    if (entries.length > 0)
      yield runsPage(site, showing, instance && best && constraintsTable(site, showing, instance));
    if (instance && best) yield timetablePage(showing, best, timetables!.solution(best, instance));
    for (const entry of entries) if (site.options.logs && entry.loadLogs) yield logsPage(entry, entry.loadLogs());
  }
}

function* pagesAndFiles(site: Site, archive: ArchiveFile | undefined): Generator<Page | SiteFile> {
  const { contest, statistics } = site;
  yield frontPage(site);
  if (statistics) yield statisticsPage(site, statistics);
  for (const path of [...paths.stylesheets, paths.script]) {
    yield { path, content: readFileSync(new URL(path, import.meta.url), 'utf8') };
  }
  if (archive) yield verifyPage(contest, archive);
  for (const placing of site.standings) yield solverPage(site, placing);
  for (const details of contest.instanceDetails) yield* instanceFiles(site, details);
}

/** All but the XHSTT archive, which `archive` describes. A contest without timetables has none. */
export function* siteFiles(contest: Contest, options: ReportOptions, archive?: ArchiveFile): Generator<SiteFile> {
  const site = new Site(contest, options);
  for (const item of pagesAndFiles(site, archive)) {
    yield 'content' in item ? item : { path: item.path, content: renderPage(site, item) };
  }
}
