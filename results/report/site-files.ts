/** Every page, chart and asset of a report, as a pure function of the contest and the options. */
import type { Contest, ContestInstance } from '../contest.js';
import { assetFiles, COMPARISON_ASSETS, PAGE_ASSETS, TIMETABLE_ASSETS } from './assets.js';
import { renderPage, type Header, type Page } from './page-frame.js';
import { frontPage } from './pages/front-page.js';
import { historyPage } from './pages/history-page.js';
import { instancePage } from './pages/instance-page.js';
import { instancesPage } from './pages/instances-page.js';
import { logsPage } from './pages/logs-page.js';
import { runsPage } from './pages/runs-page.js';
import { solverPage, unrankedPage } from './pages/solver-page.js';
import { statisticsPage } from './pages/statistics-page.js';
import { verifyPage, type ArchiveFile } from './pages/verify-page.js';
import type { SiteFile } from './paths.js';
import { Site, type ReportOptions } from './site.js';
import { timetablesPage } from './timetables/index-page.js';
import { timetableParts } from './timetables/instance-additions.js';

function* instancePages(site: Site, details: ContestInstance): Generator<Page> {
  const showings = site.showingsOn(details.id);
  const parts = site.contest.timetables && timetableParts(site.contest.timetables, details.id, showings);
  yield instancePage(site, details, parts?.forInstance);
  for (const showing of showings) {
    if (showing.entries.length > 0) yield runsPage(site, showing, parts?.forRuns(showing));
    if (parts && showing.best) yield parts.page(showing, showing.best);
    for (const entry of showing.entries)
      if (site.options.logs && entry.loadLogs) yield logsPage(entry, entry.loadLogs());
  }
}

/** The pages that every page links to, each with its label. */
function mainPages(site: Site, archive: ArchiveFile | undefined): [label: string, page: Page][] {
  const { contest, statistics } = site;
  const pages = {
    Standings: frontPage(site),
    Instances: instancesPage(site),
    Timetables: contest.timetables && timetablesPage(site),
    Statistics: statistics && statisticsPage(site, statistics),
    History: contest.history && historyPage(contest.history),
    'Check the results': verifyPage(contest, archive),
  };
  return Object.entries(pages).flatMap(([label, page]) => (page ? [[label, page]] : []));
}

function* otherPages(site: Site): Generator<Page> {
  for (const placing of site.standings) yield solverPage(site, placing);
  for (const unranked of site.contest.unranked) yield unrankedPage(site, unranked);
  for (const details of site.contest.instanceDetails) yield* instancePages(site, details);
}

/** All but the XHSTT archive, which `archive` describes. A contest without timetables has none. */
export function* siteFiles(contest: Contest, options: ReportOptions, archive?: ArchiveFile): Generator<SiteFile> {
  const site = new Site(contest, options);
  const main = mainPages(site, archive);
  const header: Header = {
    name: options.title ?? contest.name,
    provisional: contest.missingCases > 0,
    maximize: contest.rules.maximize ?? false,
    partOf: options.partOf,
    navigation: main.map(([label, { path }]) => [path, label]),
  };
  const filesOf = (page: Page): SiteFile[] => [
    { path: page.path, content: renderPage(header, page) },
    ...(page.files ?? []),
  ];
  yield* assetFiles([...PAGE_ASSETS, ...(contest.timetables ? [...TIMETABLE_ASSETS, ...COMPARISON_ASSETS] : [])]);
  for (const [, page] of main) yield* filesOf(page);
  for (const page of otherPages(site)) yield* filesOf(page);
}
