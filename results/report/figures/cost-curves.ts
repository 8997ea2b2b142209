/** Cost against time on one instance. */
import { formatCost, type Cost } from '../../../support/cost.js';
import { clockWordOf } from '../../clock.js';
import type { ContestInstance } from '../../contest.js';
import { column, csvTable, type Column } from '../../table.js';
import { html, type Content } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { stack, type Chart, type Drawing } from './chart.js';
import { lastSaveTime, momentsOf, sampleTimes, savedRuns, type Moment, type Quartiles } from './cost-over-time.js';
import { costScale } from './scale.js';
import {
  inSeries,
  legend,
  lineKey,
  markers,
  MOST_SERIES,
  seriesKey,
  seriesNote,
  through,
  type Point,
} from './series.js';
import { timePlot, type Projection } from './time-plot.js';

interface Curve {
  readonly solver: string;
  readonly series: number;
  readonly moments: readonly Moment[];
}

const isInfeasible = ({ infeasibility }: Moment): boolean => infeasibility.median > 0;

/** A cost holds until the next sample. Points on a level stretch are left out. */
function steps(points: readonly Point[]): Point[] {
  return points.flatMap(([x, y], at): Point[] => {
    const before = points[at - 1]?.[1];
    if (before === undefined || before === y) return at === 0 || at === points.length - 1 ? [[x, y]] : [];
    return [
      [x, before],
      [x, y],
    ];
  });
}

function curveMarks({ series, moments }: Curve, part: keyof Cost, x: Projection, y: Projection): Content {
  const points = (key: keyof Quartiles): Point[] => moments.map((one) => [x(one.seconds), y(one[part][key])]);
  const medians = points('median');
  const infeasible = moments.map(isInfeasible);
  const starts = [...moments.keys()].filter((at) => infeasible[at] !== infeasible[at - 1]);
  const stretches = starts.map((start, at) => {
    const stretch = steps(medians.slice(start, (starts[at + 1] ?? Infinity) + 1));
    return html`<path class="line${infeasible[start] && ' dashed'}" d="${through(stretch)}" />`;
  });
  const band = through([...steps(points('low')), ...steps(points('high')).reverse()]);
  return inSeries(series, [html`<path class="band" d="${band}z" />`, stretches, markers(series, medians)]);
}

function panel(
  part: keyof Cost,
  curves: readonly Curve[],
  { times, timeTitle }: { times: number[]; timeTitle: string },
  best: Cost | null,
  width: number,
): Drawing {
  const costs = curves.flatMap(({ moments }) => moments.flatMap((one) => [one[part].low, one[part].high]));
  const marks = (x: Projection, y: Projection): Content => [
    best && html`<path class="best-known" d="M${x(times[0]!)} ${y(best[part])}H${x(times.at(-1)!)}" />`,
    curves.toReversed().map((curve) => curveMarks(curve, part, x, y)),
  ];
  const [title, height] = part === 'objective' ? ['Objective', 230] : ['Infeasibility', 130];
  const scale = costScale(best ? [...costs, best[part]] : costs);
  return timePlot({ title, timeTitle, times, scale, height, marks }, width);
}

type Row = Moment & { readonly solver: string };

function csvOf(curves: readonly Curve[], bestKnown: Cost | null): string {
  const costs = (['infeasibility', 'objective'] as const).flatMap((part): Column<Row>[] => [
    { key: `${part}LowerQuartile`, value: (row) => row[part].low },
    { key: `${part}Median`, value: (row) => row[part].median },
    { key: `${part}UpperQuartile`, value: (row) => row[part].high },
    { key: `${part}BestKnown`, value: () => bestKnown?.[part] ?? null },
  ]);
  const counts: Column<Row>[] = [
    column('solver'),
    column('seconds'),
    column('runs'),
    column('saved'),
    column('feasible'),
  ];
  return csvTable(
    [...counts, ...costs],
    curves.flatMap(({ solver, moments }) => moments.map((one) => ({ solver, ...one }))),
  );
}

/** Undefined where no run has saves. */
export function costCurves(site: Site, { id, bestKnown }: ContestInstance): Chart | undefined {
  const { earlier, rules } = site.contest;
  if (!earlier) return undefined;
  const { timeLimit } = earlier;
  const runs = site.shown.map((solver) => savedRuns(site.showing(id, solver).entries));
  const times = sampleTimes(runs.flat(), timeLimit);
  const last = lastSaveTime(runs.flat(), timeLimit);
  const withLate = rules.lateSolutions === 'count' && last > timeLimit;
  if (withLate) times.push(last);
  const all = site.shown
    .map((solver, series): Curve => ({ solver, series, moments: momentsOf(runs[series]!, times, timeLimit) }))
    .filter(({ moments }) => moments.length > 0);
  const curves = all.filter(({ series }) => series < MOST_SERIES);
  if (curves.length === 0) return undefined;
  const anyInfeasible = curves.some(({ moments }) => moments.some(({ infeasibility }) => infeasibility.high > 0));
  const timeTitle = `${clockWordOf(runs.flat().map(({ run }) => run))} seconds`;
  const keys = [
    ...curves.map(({ solver, series }) => seriesKey(solver, series)),
    anyInfeasible && lineKey('infeasible', 'line dashed'),
    bestKnown !== null && lineKey(`best known, ${formatCost(bestKnown)}`, 'best-known'),
  ];
  return {
    path: paths.chart('cost-against-time', id),
    title: `Cost against time on ${id}`,
    caption: [
      "Each line is the median of a solver's runs, and its band holds the middle half of them. ",
      'A line starts when half of the runs have saved a solution.',
      anyInfeasible && ' It is dashed while the median is infeasible.',
      withLate && ` The last step holds the saves after the time limit of ${timeLimit} s, which count here.`,
      seriesNote(site.shown),
    ],
    draw: (width) =>
      stack([
        legend(keys, width),
        anyInfeasible && panel('infeasibility', curves, { times, timeTitle }, bestKnown, width),
        panel('objective', curves, { times, timeTitle }, bestKnown, width),
      ]),
    csv: csvOf(all, bestKnown),
  };
}
