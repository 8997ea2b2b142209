/** Average rank against the time limit. */
import { standingsOf } from '../../leaderboard/placings.js';
import { column, csvTable } from '../../table.js';
import { html, type Content } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { stack, type Chart } from './chart.js';
import { sampleTimes, savedRuns } from './cost-over-time.js';
import { rankScale } from './scale.js';
import { inSeries, legend, markers, MOST_SERIES, seriesKey, seriesNote, through } from './series.js';
import { timePlot, type Projection } from './time-plot.js';

/** Undefined where there are no saves, or nobody to compare. */
export function rankCurves({ contest, standings, worstRank }: Site): Chart | undefined {
  const { earlier, entries, rules } = contest;
  const solvers = standings.filter(({ averageRank }) => averageRank !== null).map(({ solver }) => solver);
  if (!earlier || solvers.length < 2) return undefined;
  const times = sampleTimes(savedRuns(entries), earlier.timeLimit);
  const rows = times.flatMap((seconds) => standingsOf(earlier.at(seconds)).map((row) => ({ ...row, seconds })));
  const drawn = solvers.slice(0, MOST_SERIES);
  const line = (solver: string, series: number, x: Projection, y: Projection): Content => {
    const points = rows.flatMap(({ solver: other, seconds, averageRank }) =>
      other === solver && averageRank !== null ? [[x(seconds), y(averageRank)] as const] : [],
    );
    return (
      points.length > 0 &&
      inSeries(series, [html`<path class="line" d="${through(points)}" />`, markers(series, points)])
    );
  };
  const plot = {
    title: 'Average rank',
    timeTitle: 'Time limit in CPU seconds',
    times,
    scale: rankScale(worstRank),
    height: 200,
    leastOnTop: true,
    marks: (x: Projection, y: Projection) => drawn.map((solver, series) => line(solver, series, x, y)).reverse(),
  };
  return {
    path: paths.chart('rank-against-time'),
    title: 'Average rank against the time limit',
    caption: [
      'The standings if every run had been stopped at that time, with the best on top. ',
      'A solver that plans by its time limit might have done better in a run that short.',
      rules.lateSolutions === 'count' && ' Saves after the time limit are left out here.',
      seriesNote(solvers),
    ],
    draw: (width) => stack([legend(drawn.map(seriesKey), width), timePlot(plot, width)]),
    csv: csvTable<(typeof rows)[number]>(
      [column('seconds'), column('solver'), column('place'), column('averageRank')],
      rows,
    ),
  };
}
