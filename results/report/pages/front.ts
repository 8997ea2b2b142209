import { count } from '../../../support/phrases.js';
import type { Award } from '../../contest.js';
import { AWARD_RULE, awardColumns } from '../../leaderboard/awards.js';
import { standingNotes } from '../../leaderboard/standings.js';
import { findings, verdict } from '../../statistics/findings.js';
import type { Statistics } from '../../statistics/statistics.js';
import { cellText } from '../../table.js';
import { link, note, notices, table, type HtmlColumn } from '../elements.js';
import { criticalDifference } from '../figures/critical-difference.js';
import { heatMap } from '../figures/heat-map.js';
import { standingsTable } from '../figures/standings-table.js';
import { html, type Content, type Html } from '../html.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';

function awardsSection(awards: readonly Award[]): Html {
  const columns = awardColumns.map((column): HtmlColumn<Award> | false => {
    const { key, title } = column;
    if (key === 'instance')
      return { title, kind: 'name', cell: ({ instance }) => link(paths.instance(instance), instance) };
    return title !== undefined && { title, cell: (award) => cellText(column, award) };
  });
  return html`<h2>Awards</h2>
    ${note(AWARD_RULE)} ${table('Awards', columns, awards)}`;
}

export function verdictBlock(statistics: Statistics): Html {
  return html`<p class="verdict">${verdict(statistics)}</p>
    <ul>
      ${findings(statistics).map((finding) => html`<li>${finding}</li>`)}
    </ul>`;
}

function rankSections(site: Site, statistics: Statistics): Content {
  const comparison = html`<h2>Is the winner really better?</h2>
    ${verdictBlock(statistics)} ${criticalDifference(site.standings, statistics)}
    <p>${link(paths.statistics, 'Every pair head to head, and the methods')}</p>`;
  return [
    note('All solutions of a test case are ranked by cost, and the lowest average rank wins.'),
    statistics.pairs.length > 0 && comparison,
    html`<h2>Ranks by instance</h2>`,
    heatMap(site),
  ];
}

export function frontPage(site: Site): Page {
  const { contest, statistics } = site;
  const sizes = [
    // An archive has no settings, and does not say which round it comes from.
    ...(contest.round !== 2 || contest.settings.length > 0 ? [`Round ${contest.round}`] : []),
    count(contest.solvers.length, site.competitor.toLowerCase()),
    count(contest.instanceDetails.length, 'instance'),
    ...(contest.round === 2 ? [count(contest.cases.length, 'test case')] : []),
  ];
  return {
    path: paths.front,
    title: 'Standings',
    lead: sizes.join(' · '),
    body: [
      notices(standingNotes(contest)),
      standingsTable(site),
      statistics && rankSections(site, statistics),
      contest.awards && awardsSection(contest.awards),
    ],
  };
}
