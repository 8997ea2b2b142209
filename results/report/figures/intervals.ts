/** The average ranks with their bootstrap intervals. */
import { CONFIDENCE } from '../../statistics/in-words.js';
import type { Statistics } from '../../statistics/statistics.js';
import { column, csvTable } from '../../table.js';
import { html } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import type { Chart } from './chart.js';
import { rowsDrawing, type LabelledRow } from './rows.js';
import { rankScale } from './scale.js';
import { inSeries, marker } from './series.js';

const ROW_HEIGHT = 26;

export function intervalsChart({ standings, worstRank }: Site, { estimates }: Statistics): Chart {
  const ranks = new Map(standings.map(({ solver, averageRank }) => [solver, averageRank]));
  const data = estimates.map((estimate) => ({ ...estimate, averageRank: ranks.get(estimate.solver)! }));
  const rows = data.map(({ solver, averageRank, low, high }): LabelledRow => ({
    label: solver,
    marks: (x, top) => {
      const y = top + ROW_HEIGHT / 2;
      return inSeries(0, [html`<path class="line" d="M${x(low)} ${y}H${x(high)}" />`, marker(0, x(averageRank), y)]);
    },
  }));
  const title = `Average rank, with its ${CONFIDENCE} interval`;
  return {
    path: paths.chart('intervals'),
    title,
    caption: 'Where the average ranks would probably fall on other instances like these. Further left is better.',
    draw: (width) => rowsDrawing({ title, scale: rankScale(worstRank), rows, rowHeight: ROW_HEIGHT }, width),
    csv: csvTable<(typeof data)[number]>(
      [column('solver'), column('averageRank'), column('low'), column('high'), column('chanceOfFirst')],
      data,
    ),
  };
}
