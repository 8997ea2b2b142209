/** The scores with their bootstrap intervals. */
import { formatScore, scoreColumn, scoreTitle } from '../../leaderboard/placings.js';
import { CONFIDENCE } from '../../statistics/in-words.js';
import type { Statistics } from '../../statistics/statistics.js';
import { column, csvTable } from '../../table.js';
import { html } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import type { Chart } from './chart.js';
import { rowsDrawing, type LabelledRow } from './rows.js';
import { scoreScale } from './score-scale.js';
import { inSeries, marker, seriesAmong } from './series.js';

const ROW_HEIGHT = 26;

export function intervalsChart(site: Site, { estimates }: Statistics): Chart {
  const { rule, standings } = site;
  const scores = new Map(standings.map(({ solver, score }) => [solver, score]));
  const data = estimates.map((estimate) => ({ ...estimate, score: scores.get(estimate.solver)! }));
  const seriesOf = seriesAmong(site.shown);
  const rows = data.map(({ solver, score, low, high }): LabelledRow => ({
    label: solver,
    figures: [
      `${scoreTitle(rule)} ${formatScore(rule, score)}`,
      `${CONFIDENCE} interval ${formatScore(rule, low)} to ${formatScore(rule, high)}`,
    ],
    marks: (x, top) => {
      const y = top + ROW_HEIGHT / 2;
      const series = seriesOf(solver);
      return inSeries(series, [
        html`<path class="line" d="M${x(low)} ${y}H${x(high)}" />`,
        marker(series, x(score), y),
      ]);
    },
  }));
  const scale = scoreScale(
    site,
    data.flatMap(({ low, score, high }) => [low, score, high]),
  );
  const title = `${scoreTitle(rule)}, with its ${CONFIDENCE} interval`;
  return {
    path: paths.chart('intervals'),
    title,
    caption: `Where the ${rule.scoreName} would probably fall on other instances like these. Further ${rule.better === 'lower' ? 'left' : 'right'} is better.`,
    draw: (width) => rowsDrawing({ title, scale, rows, rowHeight: ROW_HEIGHT }, width),
    csv: csvTable<(typeof data)[number]>(
      [column('solver'), scoreColumn(rule), column('low'), column('high'), column('chanceOfFirst')],
      data,
    ),
  };
}
