/** A CSV file's text as lines of cells. */
import { createRequire } from 'node:module';
import type Papaparse from 'papaparse';
import { InputError, quote } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import { readText } from '../../support/input/text-file.js';

export interface Line {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Header extends Line {
  readonly delimiter: string;
}

const LONGEST_FILE = 128 * 2 ** 20;
const DELIMITERS = [',', ';', '\t', '|'];
const LINES_ABOVE_HEADER = 100;

/** Headings are compared in this form. */
export const fold = (heading: string): string =>
  heading
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** A quoted cell after ", " keeps its quotes in the parser. The apostrophe is the one that guards a formula. */
function clean(cell: string): string {
  return cell
    .replace(/^\s+"([^"]*)"\s*$/, '$1')
    .trim()
    .replace(/^'(?='*\s*[=+\-@])/, '');
}

/** The rows that are not empty, and the line of the first broken quotation. `preview` limits the rows read. */
function split(text: string, delimiter: string, preview = 0): { lines: Line[]; brokenAt?: number } {
  // Loaded here, so that a command which reads no CSV does not pay for it.
  const Papa = createRequire(import.meta.url)('papaparse') as typeof Papaparse;
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview, fastMode: false });
  let next = 1;
  const all = data.map((cells) => {
    const line = next;
    for (const cell of cells) if (cell.includes('\n')) next += cell.split('\n').length - 1;
    next++;
    return { line, cells: cells.map(clean) };
  });
  const lines = all.filter(({ cells }) => cells.some((cell) => cell !== ''));
  return { lines, brokenAt: errors[0] && all[errors[0].row ?? 0]?.line };
}

export function textOfSheet(source: Source): string {
  return readText(source, LONGEST_FILE, 'Remove the columns that are not needed, or split it.');
}

/** For each delimiter, the lines that might be the header. */
export function* openings(text: string): Generator<Header[]> {
  for (const delimiter of DELIMITERS)
    yield split(text, delimiter, LINES_ABOVE_HEADER).lines.map((line) => ({ ...line, delimiter }));
}

/** Or a fence of Markdown. */
const isComment = ({ cells }: Line): boolean =>
  /^(#|```)/.test(cells[0]!) && cells.slice(1).every((cell) => cell === '');

/** Empty rows, comments and repeats of the header's `columns`, as in joined files, are passed over. */
export function linesBelow(file: string, text: string, header: Header, columns: readonly number[]): Line[] {
  const { lines, brokenAt } = split(text, header.delimiter);
  if (brokenAt !== undefined) {
    throw new InputError('A quoted cell does not end properly here. Close it, and double any quote inside it.', {
      file,
      line: brokenAt,
    });
  }
  const isHeader = ({ cells }: Line): boolean =>
    columns.every((at) => fold(cells[at] ?? '') === fold(header.cells[at]!));
  const rows = lines.filter((row) => row.line > header.line && !isHeader(row) && !isComment(row));
  const long = rows.find(({ cells }) => cells.slice(header.cells.length).some((cell) => cell !== ''));
  if (!long) return rows;
  const problem = `This row has ${long.cells.length} cells, and the header has ${header.cells.length}.`;
  throw new InputError(`${problem} Put quotes around a cell that holds ${quote(header.delimiter)}.`, {
    file,
    line: long.line,
  });
}
