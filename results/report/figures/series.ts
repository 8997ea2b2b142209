/** How solvers are told apart in a drawing: each has a colour and a shape, the same on every chart. */
import { naturalOrder } from '../../../support/natural-order.js';
import { html, type Content, type Html } from '../html.js';
import { tooltip, type Drawing } from './chart.js';
import { shortLabels, textWidth } from './labels.js';

/** How many may share one plot. */
export const MOST_SERIES = 10;

/** The classes `series0` to `series19` in chart.css. */
const COLOURS = 20;

/** Each starts from its centre. */
const SHAPES = [
  'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z',
  'm-3.5-3.5h7v7h-7z',
  'm0-4.5l4.5 8h-9z',
  'm0-5l5 5-5 5-5-5z',
  'm0 4.5l4.5-8h-9z',
  'm-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z',
  'm5 0l-8 4.5v-9z',
  'm-4.5-4.5h9l-3 4.5 3 4.5h-9l3-4.5z',
  'm-5 0l8 4.5v-9z',
  'm-2-5.5h4v11h-4z',
];

/** Numbers the site's solvers by name, since each chart has them in an order of its own. It needs all that are shown. */
export function seriesAmong(solvers: readonly string[]): (solver: string) => number {
  const numbers = new Map(
    solvers
      .toSorted()
      .sort(naturalOrder)
      .map((solver, at) => [solver, at]),
  );
  return (solver) => numbers.get(solver)!;
}

/** Solvers that share a colour differ in shape, up to a hundred. */
export function shapeAt(series: number, x: number, y: number): string {
  return `M${x} ${y}${SHAPES[(series + 3 * Math.floor(series / SHAPES.length)) % SHAPES.length]}`;
}

export function marker(series: number, x: number, y: number): Html {
  return html`<path class="filled" d="${shapeAt(series, x, y)}" />`;
}

export type Point = readonly [x: number, y: number];

export const through = (points: readonly Point[]): string =>
  `M${points.map((point) => `${point[0]},${point[1]}`).join('L')}`;

/** At a line's start and now and then along it: staggered, so that those of equal lines do not hide one another. */
export function markers(series: number, points: readonly Point[]): Html[] {
  const marked = points.filter(
    (_, at) => at === 0 || (points.length - 1 - at) % MOST_SERIES === (3 * series) % MOST_SERIES,
  );
  return marked.map((point) => marker(series, ...point));
}

export function inSeries(series: number, marks: Content): Html {
  return html`<g class="series${series % COLOURS}">${marks}</g>`;
}

export interface LegendKey {
  readonly label: string;
  /** Draws within 24 pixels to the right of the point. */
  readonly sample: (x: number, y: number) => Content;
}

export function lineKey(label: string, style: string): LegendKey {
  return { label, sample: (x, y) => html`<path class="${style}" d="M${x} ${y}h24" />` };
}

export function seriesKey(label: string, series: number): LegendKey {
  const line = lineKey(label, 'line').sample;
  return { label, sample: (x, y) => inSeries(series, [line(x, y), marker(series, x + 12, y)]) };
}

export function legend(given: readonly (LegendKey | false)[], width: number): Drawing {
  const keys = given.filter((key) => key !== false);
  const labels = shortLabels(
    keys.map(({ label }) => label),
    width - 40,
  );
  let [x, y] = [4, 12];
  const marks = keys.map((key, at) => {
    const label = labels[at]!;
    const length = 30 + textWidth([label]);
    if (x > 4 && x + length > width) [x, y] = [4, y + 20];
    const whole = label !== key.label && tooltip(key.label);
    const mark = html`${key.sample(x, y)}<text x="${x + 30}" y="${y + 4}">${whole}${label}</text>`;
    x += length + 14;
    return mark;
  });
  return { height: y + 14, marks };
}

export function seriesNote(solvers: readonly unknown[], where: string): string | false {
  return solvers.length > MOST_SERIES && ` The first ${MOST_SERIES} ${where} are drawn; the CSV has all.`;
}
