/** Cost against time on one instance. */
import { formatCost, type Cost } from '../../../support/cost.js';
import { clockWordOf } from '../../clock.js';
import type { ContestInstance } from '../../contest.js';
import type { CostOrder } from '../../ranking/cost-order.js';
import { column, csvTable, type Column } from '../../table.js';
import { html, type Content } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { brief, stack, type Chart, type Drawing } from './chart.js';
import { bandOf, curveMarks, type Curve } from './cost-line.js';
import { lastSaveTime, momentsOf, sampleTimes, savedRuns, type Moment } from './cost-over-time.js';
import { costScale } from './scale.js';
import { legend, lineKey, MOST_SERIES, seriesAmong, seriesKey, seriesNote } from './series.js';
import { timePlot, type Projection } from './time-plot.js';

interface Plot {
  readonly curves: readonly Curve[];
  readonly times: readonly number[];
  readonly timeTitle: string;
  readonly bestKnown: Cost | null;
  readonly order: CostOrder;
}

/** The medians at each time, from the best in what the panel shows. */
function figuresOf({ curves, times, order }: Plot, part: keyof Cost): Map<number, string[]> {
  const medians = curves.flatMap(({ label, moments }) =>
    moments.map(({ seconds, median }) => ({ label, seconds, median })),
  );
  const figures = new Map(times.map((seconds): [number, string[]] => [seconds, []]));
  const compare: CostOrder = part === 'objective' ? order : (a, b) => a.infeasibility - b.infeasibility;
  for (const { label, seconds, median } of medians.sort((a, b) => compare(a.median, b.median))) {
    const objective = part === 'objective' ? `/${brief(median.objective)}` : '';
    figures.get(seconds)!.push(`${label}: ${brief(median.infeasibility)}${objective}`);
  }
  return figures;
}

function panel(part: keyof Cost, plot: Plot): (width: number) => Drawing {
  const { curves, times, timeTitle, bestKnown: best } = plot;
  const costs = curves.flatMap(({ moments }) =>
    moments.flatMap((one) => [one.median[part], ...(bandOf(one, part) ?? [])]),
  );
  const marks = (x: Projection, y: Projection): Content => [
    best && html`<path class="best-known" d="M${x(times[0]!)} ${y(best[part])}H${x(times.at(-1)!)}" />`,
    curves.toReversed().map((curve) => curveMarks(curve, times, part, x, y)),
  ];
  const [title, height] = part === 'objective' ? ['Objective', 230] : ['Infeasibility', 130];
  const scale = costScale(best ? [...costs, best[part]] : costs);
  const figures = figuresOf(plot, part);
  const figuresAt = (seconds: number): string[] => figures.get(seconds)!;
  return (width) => timePlot({ title, timeTitle, times, scale, height, marks, figuresAt }, width);
}

type Row = Moment & { readonly solver: string };

function csvOf(curves: readonly { solver: string; moments: readonly Moment[] }[], bestKnown: Cost | null): string {
  const costs = (['infeasibility', 'objective'] as const).flatMap((part): Column<Row>[] => [
    { key: `${part}LowerQuartile`, value: (row) => bandOf(row, part)?.[0] ?? null },
    { key: `${part}Median`, value: (row) => row.median[part] },
    { key: `${part}UpperQuartile`, value: (row) => bandOf(row, part)?.[1] ?? null },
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
  const seriesOf = seriesAmong(site.shown);
  const all = site.shown
    .map((solver, at) => ({ solver, moments: momentsOf(runs[at]!, times, timeLimit, site.order) }))
    .filter(({ moments }) => moments.length > 0);
  const drawable = site.showingsOn(id).flatMap(({ solver, excluded }): Curve[] => {
    const label = excluded === 'all' ? `${solver} (excluded)` : solver;
    return all
      .filter((one) => one.solver === solver)
      .map(({ moments }) => ({ label, series: seriesOf(solver), moments }));
  });
  const curves = drawable.slice(0, MOST_SERIES);
  if (curves.length === 0) return undefined;
  const anyInfeasible = curves.some(({ moments }) =>
    moments.some(({ median, worse }) => (worse ?? median).infeasibility > 0),
  );
  const timeTitle = `${clockWordOf(runs.flat().map(({ run }) => run))} seconds`;
  const keys = [
    ...curves.map(({ label, series }) => seriesKey(label, series)),
    anyInfeasible && lineKey('infeasible', 'line dashed'),
    bestKnown !== null && lineKey(`best known, ${formatCost(bestKnown)}`, 'best-known'),
  ];
  const parts = anyInfeasible ? (['infeasibility', 'objective'] as const) : (['objective'] as const);
  const panels = parts.map((part) => panel(part, { curves, times, timeTitle, bestKnown, order: site.order }));
  return {
    path: paths.chart('cost-against-time', id),
    title: `Cost against time on ${id}`,
    caption: [
      "Each line is the median of all a solver's runs. As in the ranking, a run that has not saved is worse than any ",
      'that has, and an infeasible run is worse than a feasible one. So a line starts when more than half of the runs ',
      'have saved. Its band holds the middle half of the runs, where those have all saved',
      anyInfeasible
        ? ' and, for the objective, are equal in infeasibility. A line is dashed while it is infeasible.'
        : '.',
      rules.maximize && ' A greater objective is better.',
      withLate && ` The last step holds the saves after the time limit of ${timeLimit} s, which count here.`,
      seriesNote(drawable, 'on this instance'),
    ],
    draw: (width) => stack([legend(keys, width), ...panels.map((draw) => draw(width))]),
    csv: csvOf(all, bestKnown),
  };
}
