/** Finds the table in a CSV file, as people and spreadsheets save one. */
import { createRequire } from 'node:module';
import type Papaparse from 'papaparse';
import { InputError, quote } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import { readText } from '../../support/input/text-file.js';
import { list } from '../../support/phrases.js';
import { marksNeeded } from './numbers.js';
import { SheetRow, type SheetLayout } from './sheet-row.js';

export interface SheetColumns<Name extends string> {
  readonly required: readonly Name[];
  readonly optional: readonly Name[];
  /** Those that hold numbers, which together show the file's decimal mark. */
  readonly numeric: readonly Name[];
}

interface Line {
  readonly line: number;
  readonly cells: readonly string[];
}

const LONGEST_FILE = 128 * 2 ** 20;
const DELIMITERS = [',', ';', '\t', '|'];
const LINES_ABOVE_HEADER = 100;

const fold = (heading: string): string => heading.toLowerCase().replace(/[\s_-]/g, '');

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

/** The first line, under any delimiter, that names every required column. */
function findHeader(file: string, text: string, required: readonly string[]): Line & { delimiter: string } {
  let nearest: Line | undefined;
  let lacking = required;
  for (const delimiter of DELIMITERS) {
    for (const line of split(text, delimiter, LINES_ABOVE_HEADER).lines) {
      const headings = new Set(line.cells.map(fold));
      const absent = required.filter((name) => !headings.has(fold(name)));
      if (absent.length === 0) return { ...line, delimiter };
      if (absent.length < lacking.length) [nearest, lacking] = [line, absent];
    }
  }
  const wanted = `It must name the columns ${list(required)}.`;
  if (!nearest) throw new InputError(`The file has no header. ${wanted}`, { file });
  const has = `It has ${list(nearest.cells.filter((cell) => cell !== '').map(quote))}.`;
  throw new InputError(`The header has no column ${quote(lacking[0]!)}. ${has} ${wanted}`, {
    file,
    line: nearest.line,
  });
}

function positionsOf<Name extends string>(file: string, header: Line, names: readonly Name[]): Map<Name, number> {
  const headings = header.cells.map(fold);
  const present = names.filter((name) => headings.includes(fold(name)));
  const repeated = present.find((name) => headings.indexOf(fold(name)) !== headings.lastIndexOf(fold(name)));
  if (repeated) {
    throw new InputError(`Two columns are named ${quote(repeated)}. Rename one.`, { file, line: header.line });
  }
  return new Map(present.map((name) => [name, headings.indexOf(fold(name))]));
}

/** The rows below the header. Empty rows, comments and repeats of the header, as in joined files, are passed over. */
export function readSheet<Name extends string>(source: Source, columns: SheetColumns<Name>): SheetRow<Name>[] {
  const file = source.name;
  const text = readText(source, LONGEST_FILE, 'Remove the columns that are not needed, or split it.');
  const header = findHeader(file, text, columns.required);
  const { delimiter } = header;
  const positions = positionsOf(file, header, [...columns.required, ...columns.optional]);
  const { lines, brokenAt } = split(text, delimiter);
  if (brokenAt !== undefined) {
    throw new InputError('A quoted cell does not end properly here. Close it, and double any quote inside it.', {
      file,
      line: brokenAt,
    });
  }
  const isHeader = ({ cells }: Line): boolean =>
    columns.required.every((name) => fold(cells[positions.get(name)!] ?? '') === fold(name));
  const isComment = ({ cells }: Line): boolean =>
    cells[0]!.startsWith('#') && cells.slice(1).every((cell) => cell === '');
  const rows = lines.filter((row) => row.line > header.line && !isHeader(row) && !isComment(row));
  const long = rows.find(({ cells }) => cells.slice(header.cells.length).some((cell) => cell !== ''));
  if (long) {
    const problem = `This row has ${long.cells.length} cells, and the header has ${header.cells.length}.`;
    throw new InputError(`${problem} Put quotes around a cell that holds ${quote(delimiter)}.`, {
      file,
      line: long.line,
    });
  }
  const numbers = rows.flatMap(({ cells }) => columns.numeric.map((name) => cells[positions.get(name) ?? -1] ?? ''));
  const layout: SheetLayout<Name> = { file, delimiter, positions, marks: marksNeeded(numbers) };
  return rows.map(({ line, cells }) => new SheetRow(layout, line, cells));
}
