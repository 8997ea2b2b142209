/** A chart appears three ways: in a page, as an SVG file, and as the CSV of its data. */
import { assetText } from '../assets.js';
import { html, Html, type Content } from '../html.js';
import type { SiteFile } from '../paths.js';

export interface Drawing {
  readonly height: number;
  readonly marks: Content;
}

export interface Chart {
  /** Of its files, without the extension. */
  readonly path: string;
  readonly title: string;
  readonly caption: Content;
  readonly draw: (width: number) => Drawing;
  /** The width that it needs to stay legible, where that may be more than a file's usual one. */
  readonly leastWidth?: number;
  readonly csv: string;
}

/** Text in a drawing does not reflow, so a page holds one drawing for each size of screen. */
const WIDTHS = { wide: 900, narrow: 340, file: 640 };

/** One drawing under another. */
export function stack(drawings: readonly (Drawing | false)[]): Drawing {
  let height = 0;
  const marks = drawings.map((drawing) => {
    if (!drawing) return null;
    const top = height;
    height += drawing.height;
    return html`<g transform="translate(0 ${top})">${drawing.marks}</g>`;
  });
  return { height, marks };
}

const LINE_BREAK = new Html('\n');

/** What the browser shows when the element around it is pointed at. */
export function tooltip(...lines: readonly Content[]): Html {
  return html`<title>${lines.map((line, at) => [at > 0 && LINE_BREAK, line])}</title>`;
}

/** An unseen area to point at, for marks that are too thin or too many for a tooltip each. */
export function target(x: number, y: number, width: number, height: number, lines: readonly Content[]): Html {
  return html`<path class="target" d="M${x} ${y}h${width}v${height}h${-width}z">${tooltip(...lines)}</path>`;
}

/** A figure for a tooltip, without the long decimals of a mean. */
export function brief(value: number): number {
  return Math.abs(value) < 1 ? Number(value.toPrecision(3)) : Number(value.toFixed(3));
}

/** `root` leads from the page to the top of the site. */
export function downloads({ path, title }: Chart, root: string): Html {
  const file = (label: string): Html =>
    html`<a href="${root}${path}.${label.toLowerCase()}" aria-label="${title} as ${label}">${label}</a>`;
  return html`<span class="downloads">${file('SVG')} · ${file('CSV')}</span>`;
}

export function figure(chart: Chart, root: string): Html {
  const drawings = (['wide', 'narrow'] as const).map((size) => {
    const { height, marks } = chart.draw(WIDTHS[size]);
    return html`<svg
      class="chart ${size}"
      viewBox="0 0 ${WIDTHS[size]} ${height}"
      role="img"
      aria-label="${chart.title}"
    >
      ${marks}
    </svg>`;
  });
  return html`<figure>
    ${drawings}
    <figcaption>${chart.caption} ${downloads(chart, root)}</figcaption>
  </figure>`;
}

function filesOf({ path, title, draw, leastWidth = 0, csv }: Chart): SiteFile[] {
  const width = Math.max(WIDTHS.file, leastWidth);
  const { height, marks } = draw(width);
  const svg = html`<svg
    xmlns="http://www.w3.org/2000/svg"
    class="chart"
    width="${width}"
    height="${height}"
    viewBox="0 0 ${width} ${height}"
  >
    <title>${title}</title>
    ${new Html(`<style>${assetText('assets/chart.css')}</style>`)}
    <rect width="${width}" height="${height}" fill="#ffffff" />
    ${marks}
  </svg>`;
  // XML, unlike HTML, refuses these two characters.
  const content = `${svg.markup.replace(/[\ufffe\uffff]/g, '\ufffd')}\n`;
  return [
    { path: `${path}.svg`, content },
    { path: `${path}.csv`, content: csv },
  ];
}

export function chartFiles(...charts: readonly (Chart | null | undefined)[]): SiteFile[] {
  return charts.flatMap((chart) => (chart ? filesOf(chart) : []));
}
