/** The pages of a report, with their charts, and the assets that they use. */
import type { ContestInstance } from '../contest.js';
import { assetFiles, PAGE_ASSETS } from './assets.js';
import { headerFor, renderPage, type Header, type Page } from './page-frame.js';
import { frontPage } from './pages/front-page.js';
import { historyPage, withheldHistoryPage } from './pages/history-page.js';
import { instancePage } from './pages/instance-page.js';
import { instancesPage } from './pages/instances-page.js';
import { logsPage } from './pages/logs-page.js';
import { runsPage, type OutputPath } from './pages/runs-page.js';
import { solverPage, unrankedPage } from './pages/solver-page.js';
import { statisticsPage } from './pages/statistics-page.js';
import { verifyPage, type Holdings } from './pages/verify-page.js';
import { paths, type SiteFile } from './paths.js';
import type { Site } from './site.js';
import { timetablesPage } from './timetables/index-page.js';
import { timetableParts } from './timetables/instance-additions.js';

type MainPage = readonly [path: string, label: string, make: (holdings: Holdings) => Page];

/** Those that every page links to. */
function mainPages(site: Site): MainPage[] {
  const { timetables, history, withheld } = site.contest;
  const { statistics } = site;
  const pages: (MainPage | null | undefined)[] = [
    [paths.front, 'Standings', () => frontPage(site)],
    [paths.instances, 'Instances', () => instancesPage(site)],
    timetables && [paths.timetables, 'Timetables', () => timetablesPage(site)],
    statistics && [paths.statistics, 'Statistics', () => statisticsPage(site, statistics)],
    history && [paths.history, 'History', () => historyPage(history)],
    withheld && [paths.history, 'History', () => withheldHistoryPage(withheld)],
    [paths.verify, 'Check the results', (holdings) => verifyPage(site, holdings)],
  ];
  return pages.flatMap((page) => (page ? [page] : []));
}

export class Pages {
  private readonly header: Header;
  private readonly assets = new Set(PAGE_ASSETS);

  constructor(
    private readonly site: Site,
    private readonly outputPath: OutputPath,
  ) {
    const { contest, options } = site;
    const navigation = mainPages(site).map(([path, label]) => [path, label] as const);
    this.header = { ...headerFor(options.title ?? contest.name, [contest]), partOf: options.partOf, navigation };
  }

  *ofInstance(details: ContestInstance): Generator<SiteFile> {
    const { site } = this;
    site.race?.take(details.id);
    const showings = site.showingsOn(details.id);
    const parts = site.contest.timetables && timetableParts(site.contest.timetables, details.id, showings);
    yield* this.filesOf(instancePage(site, details, parts?.forInstance));
    for (const showing of showings) {
      if (showing.entries.length > 0)
        yield* this.filesOf(runsPage(site, showing, this.outputPath, parts?.forRuns(showing)));
      if (parts && showing.best) yield* this.filesOf(parts.page(showing, showing.best));
      for (const entry of site.options.logs ? showing.entries : [])
        if (entry.loadLogs) yield* this.filesOf(logsPage(entry, entry.loadLogs()));
    }
  }

  /** These come after the instances'. */
  *others(holdings: Holdings): Generator<SiteFile> {
    const { site } = this;
    for (const [, , make] of mainPages(site)) yield* this.filesOf(make(holdings));
    for (const placing of site.standings) yield* this.filesOf(solverPage(site, placing));
    for (const unranked of site.contest.unranked) yield* this.filesOf(unrankedPage(site, unranked, this.outputPath));
    yield* assetFiles([...this.assets]);
  }

  private filesOf(page: Page): SiteFile[] {
    for (const asset of page.assets ?? []) if (asset.startsWith('assets/')) this.assets.add(asset);
    return [{ path: page.path, content: renderPage(this.header, page) }, ...(page.files ?? [])];
  }
}
