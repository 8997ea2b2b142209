import { standingNotes } from '../../leaderboard/standings.js';
import { evidenceSections } from '../../leaderboard/statistics-part.js';
import { METHODS } from '../../statistics/findings.js';
import type { Statistics } from '../../statistics/statistics.js';
import { leaderboardSection, link, notices, table, type HtmlColumn } from '../elements.js';
import { html, type Content } from '../html.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { verdictBlock } from './front.js';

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
  return {
    path: paths.statistics,
    title: 'Is the winner really better?',
    body: html`${notices(standingNotes(site.contest))} ${verdictBlock(statistics)}
      ${evidenceSections(statistics).map(leaderboardSection)} ${decisiveSection(statistics)}
      <h2>Methods</h2>
      <p>
        The seeds of one instance are not independent, so every method counts instances, not runs. The question is
        whether the result would hold on other instances like these.
      </p>
      <p>${METHODS.bootstrap} A shared first place counts in equal parts.</p>
      <p>
        The Friedman test ranks the solvers' average ranks within each instance, and is corrected for ties. It needs
        every solver in every instance, so it leaves out the test cases from which anyone is excluded.
      </p>`,
  };
}
