/** How solvers are told apart where their lines share a drawing: each has a colour and a shape, on every page. */
import { html, type Content, type Html } from '../html.js';
import { CHARACTER_WIDTH, shorten, type Drawing } from './chart.js';

/** The classes `series0` to `series9` in chart.css. */
export const MOST_SERIES = 10;

/** Each starts from its centre. */
const SHAPES = [
  'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z',
  'm-3.5-3.5h7v7h-7z',
  'm0-4.5l4.5 8h-9z',
  'm0-5l5 5l-5 5l-5-5z',
  'm0 4.5l4.5-8h-9z',
];

export function marker(series: number, x: number, y: number): Html {
  return html`<path
    class="${series < SHAPES.length ? 'filled' : 'hollow'}"
    d="M${x} ${y}${SHAPES[series % SHAPES.length]}"
  />`;
}

export type Point = readonly [x: number, y: number];

export const through = (points: readonly Point[]): string => `M${points.join('L')}`;

/** At a line's start and now and then along it: staggered, so that those of equal lines do not hide one another. */
export function markers(series: number, points: readonly Point[]): Html[] {
  const marked = points.filter(
    (_, at) => at === 0 || (points.length - 1 - at) % MOST_SERIES === (3 * series) % MOST_SERIES,
  );
  return marked.map((point) => marker(series, ...point));
}

export function inSeries(series: number, marks: Content): Html {
  return html`<g class="series${series % MOST_SERIES}">${marks}</g>`;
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

export function legend(keys: readonly (LegendKey | false)[], width: number): Drawing {
  let [x, y] = [4, 12];
  const marks = keys.map((key) => {
    if (!key) return null;
    const label = shorten(key.label, width - 40);
    const length = Math.ceil(30 + label.length * CHARACTER_WIDTH);
    if (x > 4 && x + length > width) [x, y] = [4, y + 20];
    const mark = html`${key.sample(x, y)}<text x="${x + 30}" y="${y + 4}">${label}</text>`;
    x += length + 14;
    return mark;
  });
  return { height: y + 14, marks };
}

export function seriesNote(solvers: readonly unknown[]): string | false {
  return solvers.length > MOST_SERIES && ` The first ${MOST_SERIES} of the standings are drawn; the CSV has all.`;
}
