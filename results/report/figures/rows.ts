/** A drawing with a labelled row for each item, over one horizontal scale. */
import { html, type Content } from '../html.js';
import { CHARACTER_WIDTH, shorten, type Drawing } from './chart.js';
import { axisTitle, projection, tickLabel, type Scale } from './scale.js';

export interface LabelledRow {
  readonly label: string;
  /** `top` is the row's upper edge. */
  readonly marks: (x: (value: number) => number, top: number) => Content;
}

interface Rows {
  readonly title: string;
  readonly scale: Scale;
  readonly rows: readonly LabelledRow[];
  readonly rowHeight: number;
  readonly bestKnown?: number | undefined;
}

const TOP = 28;

export function labelWidth(labels: readonly string[], width: number): number {
  const longest = labels.reduce((most, { length }) => Math.max(most, length), 0);
  return Math.ceil(Math.min(0.36 * width, longest * CHARACTER_WIDTH));
}

export function rowsDrawing({ title, scale, rows, rowHeight, bestKnown }: Rows, width: number): Drawing {
  const room = labelWidth(
    rows.map(({ label }) => label),
    width,
  );
  const [left, right, bottom] = [room + 22, width - 26, TOP + rows.length * rowHeight];
  const x = projection(scale, left, right);
  const ticks = scale.ticks.map(
    (tick) =>
      html`<path class="grid" d="M${x(tick)} ${TOP}V${bottom}" /><text
          class="tick middle"
          x="${x(tick)}"
          y="${bottom + 15}"
          >${tickLabel(tick)}</text
        >`,
  );
  const lines = rows.map(({ label, marks }, at) => {
    const top = TOP + at * rowHeight;
    return html`<path class="grid" d="M4 ${top + rowHeight}H${right}" /><text x="4" y="${top + rowHeight / 2 + 4}"
        >${shorten(label, room)}</text
      >${marks(x, top)}`;
  });
  const heading = html`<text class="strong" x="4" y="18">${axisTitle(title, scale)}</text>`;
  const record = bestKnown !== undefined && html`<path class="best-known" d="M${x(bestKnown)} ${TOP}V${bottom}" />`;
  return { height: bottom + 26, marks: [heading, ticks, record, lines] };
}
