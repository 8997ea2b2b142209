/** A table of plain text, and how a terminal shows it. */
import Table from 'cli-table3';
import { printable } from '../support/printable.js';

export interface Heading {
  readonly title: string;
  readonly numeric: boolean;
  /** A heading above this column and its neighbours of the same group. */
  readonly group?: string | undefined;
}

export interface Grid {
  readonly head: readonly Heading[];
  readonly rows: readonly (readonly string[])[];
  /** For each cell of `rows`. */
  readonly bold?: readonly (readonly boolean[])[];
}

export interface Screen {
  /** In characters. Without one nothing is wrapped. */
  readonly width?: number | undefined;
  readonly bold?: boolean;
}

/** A cell's padding and the rule on its left. */
export const COLUMN_MARGIN = 3;
const NARROWEST_WRAPPED = 8;
// cli-table3 lays a table out in time quadratic in its rows, so a long one is drawn in blocks.
const ROWS_PER_BLOCK = 200;

/** Each run of columns with one group, or with none. `to` is the column after its last. */
export function headingGroups(head: readonly Heading[]): { group: string | undefined; from: number; to: number }[] {
  const starts = [...head.keys()].filter((at) => at === 0 || head[at]!.group !== head[at - 1]!.group);
  return starts.map((from, at) => ({ group: head[from]!.group, from, to: starts[at + 1] ?? head.length }));
}

/** Breaks at spaces, and inside a word only if it is longer than a line. Nothing is cut off. */
function wrap(text: string, width: number): string {
  if (text.length <= width) return text;
  return (text.match(new RegExp(`(?=\\S)(.{1,${width}}(?= |$)|.{1,${width}})`, 'gu')) ?? []).join('\n');
}

function widthsOf(lines: readonly (readonly string[])[]): number[] {
  return lines[0]!.map((_, at) => lines.reduce((most, cells) => Math.max(most, cells[at]!.length), 0));
}

/** The width to which the columns of text must be wrapped for the table to fit. Numbers are never wrapped. */
function longestText(head: readonly Heading[], widths: readonly number[], room: number): number {
  const total = (limit: number): number =>
    widths.reduce((sum, width, at) => sum + COLUMN_MARGIN + (head[at]!.numeric ? width : Math.min(width, limit)), 1);
  let limit = Math.min(room, Math.max(...widths));
  while (limit > NARROWEST_WRAPPED && total(limit) > room) limit--;
  return total(limit) > room ? Infinity : limit;
}

export function drawGrid({ head, rows, bold }: Grid, screen: Screen = {}): string {
  const lines = [head.map(({ title }) => title), ...rows].map((cells) => cells.map(printable));
  const limit = screen.width ? longestText(head, widthsOf(lines), screen.width) : Infinity;
  const [titles = [], ...body] = lines.map((cells, line) =>
    cells.map((text, at) => {
      if (!head[at]!.numeric) return wrap(text, limit);
      return screen.bold && bold?.[line - 1]?.[at] ? `\u001b[1m${text}\u001b[22m` : text;
    }),
  );
  const groups = headingGroups(head).map(({ group = '', from, to }) => ({
    content: printable(group),
    colSpan: to - from,
    hAlign: 'center' as const,
  }));
  const colAligns = head.map(({ numeric }) => (numeric ? 'right' : 'left'));
  const blocks: string[] = [];
  for (let start = 0; start === 0 || start < body.length; start += ROWS_PER_BLOCK) {
    // A compact table has a rule below its first row only. Groups need a second, so there the others are taken out.
    const grouped = groups.some(({ content }) => content !== '');
    const table = new Table({
      head: grouped ? [] : titles,
      colAligns,
      style: { head: [], border: [], compact: !grouped },
    });
    table.push(...(grouped ? [groups, titles] : []), ...body.slice(start, start + ROWS_PER_BLOCK));
    const drawn = table.toString().split('\n');
    blocks.push(`${drawn.filter((line, at) => !grouped || at <= 4 || !line.startsWith('├')).join('\n')}\n`);
  }
  return blocks.join('');
}
