/** One row of a chart. Positions are percentages, so a strip fits any width while its text keeps its size. */
import { html, type Content, type Html } from '../html.js';
import type { Scale } from './scale.js';

export function percent(scale: Scale, value: number): string {
  return `${(100 * scale.position(value)).toFixed(1)}%`;
}

export function verticalLine(scale: Scale, value: number, style: string): Html {
  const x = percent(scale, value);
  return html`<line class="${style}" x1="${x}" x2="${x}" y1="0" y2="100%" />`;
}

export function strip(scale: Scale, label: string, marks: Content): Html {
  const grid = scale.ticks.map((tick) => verticalLine(scale, tick, 'grid'));
  return html`<svg class="strip" role="img" aria-label="${label}">${grid}${marks}</svg>`;
}

const compact = new Intl.NumberFormat('en', { notation: 'compact' });

export function axis(scale: Scale): Html {
  const text = (tick: number): string => (scale.logarithmic ? compact.format(tick) : String(tick));
  const labels = scale.ticks.map((tick) => html`<text x="${percent(scale, tick)}" y="13">${text(tick)}</text>`);
  return html`<svg class="axis" aria-hidden="true">${labels}</svg>`;
}
