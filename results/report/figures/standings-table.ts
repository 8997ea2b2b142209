import { rankFormatter, type Placing } from '../../leaderboard/standings.js';
import { formatInterval } from '../../leaderboard/statistics-part.js';
import { CONFIDENCE, formatChance } from '../../statistics/findings.js';
import { link, table, type HtmlColumn } from '../elements.js';
import { html, type Content, type Html } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { rankScale } from './scale.js';
import { axis, percent, strip } from './strip.js';

function estimateColumns({ statistics, standings }: Site): HtmlColumn<Placing>[] {
  const estimates = new Map(statistics?.estimates.map((estimate) => [estimate.solver, estimate]));
  if (estimates.size < 2) return [];
  const scale = rankScale(standings.length);
  const interval = ({ solver, averageRank }: Placing): Content => {
    const estimate = estimates.get(solver);
    if (!estimate || averageRank === null) return null;
    const [low, high] = [percent(scale, estimate.low), percent(scale, estimate.high)];
    const bar = html`<line class="interval" x1="${low}" x2="${high}" y1="50%" y2="50%" />`;
    const dot = html`<circle class="dot" cx="${percent(scale, averageRank)}" cy="50%" r="5.5" />`;
    return strip(scale, formatInterval(estimate), [bar, dot]);
  };
  return [
    {
      title: `${CONFIDENCE} interval`,
      kind: 'number',
      cell: ({ solver }) => (estimates.has(solver) ? formatInterval(estimates.get(solver)!) : '-'),
    },
    { title: [html`<span class="unseen">The interval, drawn</span>`, axis(scale)], kind: 'figure', cell: interval },
    {
      title: 'Chance of first',
      kind: 'number',
      cell: ({ solver }) => (estimates.has(solver) ? formatChance(estimates.get(solver)!.chanceOfFirst) : '-'),
    },
  ];
}

export function standingsTable(site: Site): Html {
  const format = rankFormatter(site.standings);
  const scores: HtmlColumn<Placing>[] = site.contest.awards
    ? [{ title: 'Prizes', kind: 'number', cell: ({ prizes }) => html`<b>${prizes}</b>` }]
    : [
        { title: 'Average rank', kind: 'rank', cell: ({ averageRank }) => html`<b>${format(averageRank)}</b>` },
        ...estimateColumns(site),
        { title: 'Cases', kind: 'number', cell: ({ cases }) => cases },
      ];
  const place = ({ place, prizes, cases }: Placing): Html =>
    html`<span class="${place === 1 && (prizes ?? cases) > 0 ? 'place first' : 'place'}">${place}</span>`;
  const columns: HtmlColumn<Placing>[] = [
    { title: 'Place', cell: place },
    { title: site.competitor, kind: 'name', cell: ({ solver }) => link(paths.solver(solver), solver) },
    ...scores,
  ];
  return html`<div class="standings">${table('Standings', columns, site.standings, 'standings')}</div>`;
}
