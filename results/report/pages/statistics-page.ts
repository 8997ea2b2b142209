import { standingNotes } from '../../leaderboard/placings.js';
import { evidenceSections } from '../../leaderboard/statistics-part.js';
import { findings, isOfRanks, METHODS, verdict } from '../../statistics/in-words.js';
import type { Statistics } from '../../statistics/statistics.js';
import { leaderboardSection, link, note, notices, table, type HtmlColumn } from '../elements.js';
import { chartFiles, figure } from '../figures/chart.js';
import { intervalsChart } from '../figures/intervals.js';
import { html, type Content } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { pairsMatrix } from './pairs-matrix.js';

/** Those of eight solvers. */
const MOST_LISTED_PAIRS = 28;

const FRIEDMAN =
  "The Friedman test ranks the solvers' average ranks within each instance, and is corrected for ties. It needs " +
  'every solver in every instance, so it leaves out the test cases from which anyone is excluded.';
const NO_DIAGRAM = 'The critical-difference diagram is left out, since it shows average ranks.';

function verdictBlock(statistics: Statistics): Content {
  // The report has no intervals or chances to warn of where the instances are too few.
  const items = findings({ ...statistics, tooFewInstances: false }).map((finding) => html`<li>${finding}</li>`);
  const test = isOfRanks(statistics) ? 'the Friedman test is rough, and ' : '';
  return html`<p class="verdict">${verdict(statistics)}</p>
    <ul>
      ${items}
    </ul>
    ${statistics.tooFewInstances && note(`With so few instances ${test}intervals and chances of first place would mislead. They are left out.`)}`;
}

function decisiveSection({ decisiveInstances }: Statistics): Content {
  const title = 'Instances that decide first place';
  const columns: HtmlColumn<Statistics['decisiveInstances'][number]>[] = [
    { title: 'Without', kind: 'name', cell: ({ instance }) => link(paths.instance(instance), instance) },
    { title: 'First place goes to', cell: ({ winners }) => winners.join(', ') || 'nobody' },
  ];
  return (
    decisiveInstances.length > 0 &&
    html`<h2>${title}</h2>
      ${table(title, columns, decisiveInstances)}`
  );
}

export function statisticsPage(site: Site, statistics: Statistics): Page {
  const intervals = site.evidence && intervalsChart(site, site.evidence);
  const matrix = statistics.pairs.length > MOST_LISTED_PAIRS ? pairsMatrix(statistics, site.competitor) : undefined;
  const sections = evidenceSections(site.rule, matrix ? { ...statistics, pairs: [] } : statistics);
  return {
    path: paths.statistics,
    title: 'Is the winner really better?',
    body: html`${notices(standingNotes(site.contest))} ${verdictBlock(statistics)} ${intervals && figure(intervals, '')}
      ${matrix?.body} ${sections.map(leaderboardSection)} ${decisiveSection(statistics)}
      <h2>Methods</h2>
      <p>
        The seeds of one instance are not independent, so every method counts instances, not runs. The question is
        whether the result would hold on other instances like these.
      </p>
      ${intervals && html`<p>${METHODS.bootstrap} A shared first place counts in equal parts.</p>`}
      <p>${isOfRanks(statistics) ? FRIEDMAN : NO_DIAGRAM}</p>`,
    files: [...chartFiles(intervals), ...(matrix?.files ?? [])],
  };
}
