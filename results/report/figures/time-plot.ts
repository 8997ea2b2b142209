/** The frame of a drawing against time. */
import { html, type Content } from '../html.js';
import { brief, target, type Drawing } from './chart.js';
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
  /** A line for each solver, shown when that one of `times` is pointed at. */
  readonly figuresAt: (seconds: number) => readonly string[];
}

const TOP = 34;

/** A strip around each time. Neighbours with the same figures share one, which keeps the files small. */
function strips({ times, height, figuresAt }: TimePlot, x: Projection): Content {
  const figures = times.map(figuresAt);
  const starts = [...times.keys()].filter((at) => figures[at]!.join() !== figures[at - 1]?.join());
  const places = [x(times[0]!) - 12, ...times.map(x), x(times.at(-1)!) + 24];
  const edge = (at: number): number => Math.round((places[at]! + places[at + 1]!) / 2);
  return starts.map((start, at) => {
    const end = starts[at + 1] ?? times.length;
    const when = [...new Set([times[start]!, times[end - 1]!])].map(brief).join(' to ');
    const lines = figures[start]!;
    return (
      lines.length > 0 && target(edge(start), TOP - 6, edge(end) - edge(start), height + 12, [`${when} s`, ...lines])
    );
  });
}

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
  return { height: bottom + 40, marks: [titles, across, up, marks(x, y), strips(plot, x)] };
}
