/** Finds the table in a CSV file, as people and spreadsheets save one. */
import { InputError, quote } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import { list } from '../../support/phrases.js';
import { candidates, describeHeader, likelyHeader, namedHeader, positionsOf, type Naming } from './header.js';
import { fold, linesBelow, textOfSheet, type Header } from './lines.js';
import { marksNeeded } from './numbers.js';
import { SheetRow, type SheetLayout } from './sheet-row.js';

export interface SheetColumns<Name extends string> {
  readonly required: readonly Name[];
  readonly optional: readonly Name[];
  /** Those that hold numbers, which together show the file's decimal mark. */
  readonly numeric: readonly Name[];
  /** What to do about the required columns that a header lacks, beyond renaming them. */
  readonly advice?: (lacking: readonly Name[]) => string;
}

export interface Sheet<Name extends string> {
  readonly headings: readonly string[];
  /** The headings of the columns that are neither read nor skipped. */
  readonly unread: readonly string[];
  readonly rows: readonly SheetRow<Name>[];
  /** In a wide table, what its columns' headings name. */
  readonly across?: Name;
}

function findHeader<Name extends string>(
  file: string,
  text: string,
  { required, advice }: SheetColumns<Name>,
  naming: Naming,
): Header {
  const wanted = `It must name the columns ${list(required)}.`;
  const header = namedHeader(text, required, naming) ?? likelyHeader(text);
  if (!header) throw new InputError(`The file has no header. ${wanted}`, { file });
  const lacking = required.filter((name) => candidates(name, header, naming).length === 0);
  if (lacking.length === 0) return header;
  const problem = `The header has no column ${quote(naming.columns?.[lacking[0]!] ?? lacking[0]!)}.`;
  const sentences = [problem, describeHeader(header), wanted, advice?.(lacking) ?? []];
  throw new InputError(sentences.flat().join(' '), { file, line: header.line });
}

export function readSheet<Name extends string>(
  source: Source,
  columns: SheetColumns<Name>,
  naming: Naming = {},
): Sheet<Name> {
  const [file, text] = [source.name, textOfSheet(source)];
  const header = findHeader(file, text, columns, naming);
  const positions = positionsOf(file, header, [...columns.required, ...columns.optional], naming);
  const required = columns.required.map((name) => positions.get(name)!);
  const rows = linesBelow(file, text, header, required);
  const numbers = rows.flatMap(({ cells }) => columns.numeric.map((name) => cells[positions.get(name) ?? -1] ?? ''));
  const layout: SheetLayout<Name> = { file, delimiter: header.delimiter, positions, marks: marksNeeded(numbers) };
  const [read, skipped] = [new Set(positions.values()), naming.skipColumns?.map(fold) ?? []];
  return {
    headings: header.cells,
    unread: header.cells.filter((heading, at) => !read.has(at) && !skipped.includes(fold(heading))),
    rows: rows.map(({ line, cells }) => new SheetRow(layout, line, cells)),
  };
}
