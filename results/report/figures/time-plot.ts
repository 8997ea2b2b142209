/** The frame of a drawing against time. */
import { html, type Content } from '../html.js';
import type { Drawing } from './chart.js';
import { axisTitle, projection, tickLabel, timeScale, type Scale } from './scale.js';

export type Projection = (value: number) => number;

interface TimePlot {
  readonly title: string;
  readonly timeTitle: string;
  readonly times: readonly number[];
  readonly scale: Scale;
  readonly height: number;
  readonly leastOnTop?: boolean;
  readonly marks: (x: Projection, y: Projection) => Content;
}

const TOP = 34;

export function timePlot(plot: TimePlot, width: number): Drawing {
  const { title, timeTitle, times, scale, height, leastOnTop, marks } = plot;
  const longest = Math.max(4, ...scale.ticks.map((tick) => tickLabel(tick).length));
  const [left, right, bottom] = [12 + 7 * longest, width - 18, TOP + height];
  const seconds = timeScale(times[0]!, times.at(-1)!);
  const x = projection(seconds, left, right);
  const y = leastOnTop ? projection(scale, TOP, bottom) : projection(scale, bottom, TOP);
  const across = seconds.ticks.map(
    (tick) =>
      html`<path class="grid" d="M${x(tick)} ${TOP}V${bottom}" /><text
          class="tick middle"
          x="${x(tick)}"
          y="${bottom + 17}"
          >${tickLabel(tick)}</text
        >`,
  );
  const up = scale.ticks.map(
    (tick) =>
      html`<path class="grid" d="M${left} ${y(tick)}H${right}" /><text
          class="tick end"
          x="${left - 8}"
          y="${y(tick) + 4}"
          >${tickLabel(tick)}</text
        >`,
  );
  const titles = html`<text class="strong" x="4" y="20">${axisTitle(title, scale)}</text
    ><text class="tick middle" x="${(left + right) / 2}" y="${bottom + 33}">${axisTitle(timeTitle, seconds)}</text>`;
  return { height: bottom + 40, marks: [titles, across, up, marks(x, y)] };
}
