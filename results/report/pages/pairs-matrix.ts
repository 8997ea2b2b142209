/** Every pair head to head, where there are too many for a row each. */
import { formatPValue, pairsMethod } from '../../statistics/in-words.js';
import type { Pair } from '../../statistics/pairs.js';
import type { Statistics } from '../../statistics/statistics.js';
import { column, csvTable, type Column } from '../../table.js';
import { link, note, scroller } from '../elements.js';
import { html, type Html } from '../html.js';
import type { PagePart } from '../page-frame.js';
import { paths } from '../paths.js';

const TITLE = 'Head to head';
const CSV_PATH = `${paths.chart('head-to-head')}.csv`;
const COLUMNS: readonly Column<Pair>[] = (
  ['solver', 'opponent', 'wins', 'ties', 'losses', 'instances', 'pValue', 'holmPValue', 'better'] as const
).map((key) => column<Pair, typeof key>(key));

function reversed(pair: Pair): Pair {
  return { ...pair, solver: pair.opponent, opponent: pair.solver, wins: pair.losses, losses: pair.wins };
}

function cell({ solver, opponent, wins, ties, losses, holmPValue, better }: Pair): Html {
  const met = wins + ties + losses;
  const share = met === 0 ? '-' : Math.round((100 * (wins + ties / 2)) / met);
  const [style, sign] = better === null ? ['', ''] : better === solver ? ['heat2', '▴'] : ['worse', '▾'];
  const title = `${solver} against ${opponent}: won ${wins}, tied ${ties}, lost ${losses}; p (Holm) ${formatPValue(holmPValue)}`;
  return html`<td class="${style}" title="${title}">${share}${sign}</td>`;
}

export function pairsMatrix(statistics: Statistics, competitor: string): PagePart {
  const { pairs } = statistics;
  const against = new Map<string, Map<string, Pair>>();
  for (const pair of pairs.flatMap((one) => [one, reversed(one)])) {
    against.set(pair.solver, (against.get(pair.solver) ?? new Map<string, Pair>()).set(pair.opponent, pair));
  }
  const solvers = [...against.keys()];
  const head = solvers.map((solver) => html`<th scope="col">${link(paths.solver(solver), solver)}</th>`);
  const rows = [...against].map(
    ([solver, own]) =>
      html`<tr>
        <th scope="row">${link(paths.solver(solver), solver)}</th>
        ${solvers.map((other) => (other === solver ? html`<td class="excluded"></td>` : cell(own.get(other)!)))}
      </tr>`,
  );
  const matrix = html`<table id="pairs" class="heat-map crowded">
    <thead>
      <tr>
        <th scope="col" class="name">${competitor}</th>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
  const key = [
    'The percentage of their meetings that the row won against the column, with a tie as half a win. ',
    '▴: the row is significantly better. ▾: it is significantly worse. ',
    link(CSV_PATH, "Every pair's figures as CSV"),
  ];
  return {
    body: html`<h2>${TITLE}</h2>
      ${note(key)}${scroller(TITLE, matrix)}${note(pairsMethod(statistics))}`,
    files: [{ path: CSV_PATH, content: csvTable(COLUMNS, pairs) }],
  };
}
