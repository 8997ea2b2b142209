import { link, note, scroller } from '../elements.js';
import { html, type Html } from '../html.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';
import { rankScale } from './scale.js';

/** The classes `heat0` (best) to `heat4` in figures.css. */
const SHADES = 5;
const MOST_LEVEL_HEADINGS = 8;

function cell(showing: Showing, row: readonly Showing[]): Html {
  const { averageRank, excluded, entries, valid } = showing;
  if (excluded === 'all') return html`<td class="excluded">${link(paths.runs(showing), 'excl.')}</td>`;
  if (averageRank === null) return html`<td class="unranked">no rank</td>`;
  const shade = Math.round(rankScale(row.length).position(averageRank) * (SHADES - 1));
  const best = row.every((other) => (other.averageRank ?? Infinity) >= averageRank);
  const text = `${averageRank.toFixed(1)}${excluded === 'some' ? '*' : ''}${valid.length < entries.length ? '†' : ''}`;
  return html`<td class="heat${shade}">${link(paths.runs(showing), best ? html`<b>${text}</b>` : text)}</td>`;
}

export function heatMap(site: Site): Html {
  const rows = site.contest.instanceDetails.map(({ id }) => ({ id, showings: site.showingsOn(id) }));
  const all = rows.flatMap(({ showings }) => showings);
  const head = site.standings.map(({ solver }) => html`<th scope="col">${link(paths.solver(solver), solver)}</th>`);
  const body = rows.map(
    ({ id, showings }) =>
      html`<tr>
        <th scope="row">${link(paths.instance(id), id)}</th>
        ${showings.map((one) => cell(one, showings))}
      </tr>`,
  );
  const grid = html`<table class="heat-map ${head.length > MOST_LEVEL_HEADINGS && 'crowded'}">
    <thead>
      <tr>
        <th scope="col">Instance</th>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
  return html`${note([
    'The average rank on each instance. A stronger shade is better, and the best is bold and underlined. ',
    'Each cell leads to its results and timetable. ',
    all.some(({ excluded }) => excluded === 'all') && '“excl.”: excluded as a contributor of the instance. ',
    all.some(({ excluded }) => excluded === 'some') && '*: some results are excluded. ',
    all.some(({ valid, entries, excluded }) => excluded !== 'all' && valid.length < entries.length) &&
      '†: a solution is missing or invalid.',
  ])}${scroller('Ranks by instance', grid)}`;
}
