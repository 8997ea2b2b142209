/** The score against the time limit. */
import { clockWordOf } from '../../clock.js';
import { formatScore, scoreColumn, scoreTitle } from '../../leaderboard/placings.js';
import { column, csvTable } from '../../table.js';
import { html, type Content } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { stack, type Chart } from './chart.js';
import { timesFrom } from './cost-over-time.js';
import { scoreScale } from './score-scale.js';
import { inSeries, legend, markers, MOST_SERIES, seriesAmong, seriesKey, seriesNote, through } from './series.js';
import { timePlot, type Projection } from './time-plot.js';

/** Undefined where there are no saves, or nobody to compare. */
export function rankCurves(site: Site): Chart | undefined {
  const { contest, rule, standings, race } = site;
  const { entries, rules } = contest;
  const solvers = standings.filter(({ score }) => score !== null).map(({ solver }) => solver);
  if (!race || solvers.length < 2) return undefined;
  const all = race.standings();
  const times = timesFrom(race.times, race.firstSave);
  const boards = all.slice(-times.length);
  const rows = times.flatMap((seconds, at) => boards[at]?.map((row) => ({ ...row, seconds })) ?? []);
  const scores = rows.flatMap(({ score }) => score ?? []);
  if (scores.length === 0) return undefined;
  const drawn = solvers.slice(0, MOST_SERIES);
  const seriesOf = seriesAmong(site.shown);
  const keys = drawn.map((solver) => seriesKey(solver, seriesOf(solver)));
  const line = (solver: string, x: Projection, y: Projection): Content => {
    const series = seriesOf(solver);
    const points = rows.flatMap(({ solver: other, seconds, score }) =>
      other === solver && score !== null ? [[x(seconds), y(score)] as const] : [],
    );
    return (
      points.length > 0 &&
      inSeries(series, [html`<path class="line" d="${through(points)}" />`, markers(series, points)])
    );
  };
  const plot = {
    title: scoreTitle(rule),
    timeTitle: `Time limit in ${clockWordOf(entries.flatMap(({ run }) => run ?? []))} seconds`,
    times,
    scale: scoreScale(site, scores),
    height: 200,
    leastOnTop: rule.better === 'lower',
    marks: (x: Projection, y: Projection) => drawn.map((solver) => line(solver, x, y)).reverse(),
    figuresAt: (seconds: number) =>
      rows
        .filter((row) => row.seconds === seconds && drawn.includes(row.solver))
        .map(({ solver, score }) => `${solver}: ${formatScore(rule, score)}`),
  };
  return {
    path: paths.chart('rank-against-time'),
    title: `${scoreTitle(rule)} against the time limit`,
    caption: [
      'The standings if every run had been stopped at that time, with the best on top. ',
      'A solver that plans by its time limit might have done better in a run that short.',
      rules.lateSolutions === 'count' && ' Saves after the time limit are left out here.',
      boards.includes(undefined) && ' The times at which the formula gives no number are left out.',
      seriesNote(solvers, 'of the standings'),
    ],
    draw: (width) => stack([legend(keys, width), timePlot(plot, width)]),
    csv: csvTable<(typeof rows)[number]>(
      [column('seconds'), column('solver'), column('place'), scoreColumn(rule)],
      rows,
    ),
  };
}
