/** A drawing with a labelled row for each item, over one horizontal scale. */
import { html, type Content } from '../html.js';
import { target, type Drawing } from './chart.js';
import { shortLabels, textWidth } from './labels.js';
import { axisTitle, projection, tickLabel, type Scale } from './scale.js';

export interface LabelledRow {
  readonly label: string;
  /** Shown under the whole label when the row is pointed at. */
  readonly figures: readonly string[];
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

export function rowsDrawing({ title, scale, rows, rowHeight, bestKnown }: Rows, width: number): Drawing {
  const names = rows.map(({ label }) => label);
  const room = Math.min(Math.ceil(0.36 * width), textWidth(names));
  const labels = shortLabels(names, room);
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
  const lines = rows.map(({ label, figures, marks }, at) => {
    const top = TOP + at * rowHeight;
    return html`<path class="grid" d="M4 ${top + rowHeight}H${right}" /><text x="4" y="${top + rowHeight / 2 + 4}"
        >${labels[at]}</text
      >${target(0, top, width, rowHeight, [label, ...figures])}${marks(x, top)}`;
  });
  const heading = html`<text class="strong" x="4" y="18">${axisTitle(title, scale)}</text>`;
  const record = bestKnown !== undefined && html`<path class="best-known" d="M${x(bestKnown)} ${TOP}V${bottom}" />`;
  return { height: bottom + 26, marks: [heading, ticks, record, lines] };
}
