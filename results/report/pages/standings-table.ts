import { rankFormatter, type Placing } from '../../leaderboard/placings.js';
import { formatInterval } from '../../leaderboard/statistics-part.js';
import { baselinesOf, describeBaseline } from '../../leaderboard/unranked.js';
import { CONFIDENCE, formatChance } from '../../statistics/in-words.js';
import { link, table, tag, type HtmlColumn } from '../elements.js';
import { html, type Content, type Html } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';

function estimateColumns({ evidence }: Site): HtmlColumn<Placing>[] {
  if (!evidence) return [];
  const estimates = new Map(evidence.estimates.map((estimate) => [estimate.solver, estimate]));
  return [
    {
      title: `${CONFIDENCE} interval`,
      kind: 'number',
      cell: ({ solver }) => (estimates.has(solver) ? formatInterval(estimates.get(solver)!) : '-'),
    },
    {
      title: 'Chance of first',
      kind: 'number',
      cell: ({ solver }) => (estimates.has(solver) ? formatChance(estimates.get(solver)!.chanceOfFirst) : '-'),
    },
  ];
}

/** `folder` leads from the page to the round's site. Only the round's own front page has the table that is verified. */
export function standingsTable(site: Site, folder = ''): Html {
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
    { title: site.competitor, kind: 'name', cell: ({ solver }) => link(folder + paths.solver(solver), solver) },
    ...scores,
  ];
  return table('Standings', columns, site.standings, folder === '' ? 'standings' : undefined);
}

export function unrankedList({ contest }: Site, folder = ''): Content {
  const measured = new Map(
    baselinesOf(contest).map((one) => [one.solver, describeBaseline(one, contest.solvers.length)]),
  );
  const items = contest.unranked.map(({ solver, reason, disqualified }) => {
    const status = tag(disqualified ? 'disqualified' : 'not ranked');
    return html`<li>${link(folder + paths.solver(solver), solver)}${status} ${measured.get(solver) ?? reason}</li>`;
  });
  return (
    items.length > 0 &&
    html`<ul>
      ${items}
    </ul>`
  );
}
