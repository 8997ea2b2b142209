import { scoreFormatter, scoreTitle, setColumns } from '../../leaderboard/placings.js';
import { formatInterval } from '../../leaderboard/statistics-part.js';
import { baselinesOf, describeBaseline } from '../../leaderboard/unranked.js';
import type { Placing } from '../../ranking/standings.js';
import { CONFIDENCE, formatChance } from '../../statistics/in-words.js';
import { cellText } from '../../table.js';
import { link, table, tag, type HtmlColumn } from '../elements.js';
import { html, type Content, type Html } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';

function estimateColumns({ evidence, rule }: Site): HtmlColumn<Placing>[] {
  if (!evidence) return [];
  const estimates = new Map(evidence.estimates.map((estimate) => [estimate.solver, estimate]));
  return [
    {
      title: `${CONFIDENCE} interval`,
      kind: 'number',
      cell: ({ solver }) => (estimates.has(solver) ? formatInterval(rule, estimates.get(solver)!) : '-'),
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
  const { rule, standings } = site;
  const format = scoreFormatter(rule, standings);
  const sets = setColumns(rule, standings).map((set): HtmlColumn<Placing> => ({
    title: set.title,
    kind: 'number',
    cell: (row) => cellText(set, row),
  }));
  const place = ({ place, prizes, cases }: Placing): Html =>
    html`<span class="${place === 1 && (prizes ?? cases) > 0 ? 'place first' : 'place'}">${place}</span>`;
  const columns: (HtmlColumn<Placing> | false)[] = [
    { title: 'Place', cell: place },
    { title: site.competitor, kind: 'name', cell: ({ solver }) => link(folder + paths.solver(solver), solver) },
    { title: scoreTitle(rule), kind: 'rank', cell: ({ score }) => html`<b>${format(score)}</b>` },
    ...estimateColumns(site),
    rule.measure !== 'prizes' && { title: 'Cases', kind: 'number', cell: ({ cases }) => cases },
    ...sets,
  ];
  return table('Standings', columns, site.standings, folder === '' ? 'standings' : undefined);
}

export function unrankedList({ contest }: Site, folder = ''): Content {
  const measured = new Map(baselinesOf(contest).map((one) => [one.solver, describeBaseline(one, contest)]));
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
