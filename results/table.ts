/** Rows as a terminal table, JSON or CSV. Users' text stays text in each. */
import { printable } from '../support/printable.js';
import { drawGrid } from './grid.js';

export type TableFormat = 'table' | 'json' | 'csv';

export type Cell = string | number | boolean | null;

export interface Column<Row> {
  /** The CSV heading, which is the JSON field's name where there is one. */
  readonly key: string;
  /** The heading for people. A column without one appears only in CSV. */
  readonly title?: string;
  readonly value: (row: Row) => Cell;
  /** The cell for people, where it differs from the value: rounded, or with a unit. */
  readonly show?: (row: Row) => string;
}

/** Puts rows into one of the formats. */
export type RowWriter<Any = unknown> = <Row extends Any>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
) => string;

/** A column that holds one field of the row. */
export function column<Row extends Record<Key, Cell>, Key extends string>(
  key: Key,
  title?: string,
  show?: (row: Row) => string,
): Column<Row> {
  return { key, title, value: (row) => row[key], show };
}

export function cellText<Row>(column: Column<Row>, row: Row): string {
  if (column.show) return column.show(row);
  const value = column.value(row);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return String(value ?? '-');
}

export function isNumeric<Row>(column: Column<Row>, rows: readonly Row[]): boolean {
  return rows.some((row) => typeof column.value(row) === 'number');
}

export function terminalTable<Row>(allColumns: readonly Column<Row>[], rows: readonly Row[], width?: number): string {
  const columns = allColumns.filter((column) => column.title !== undefined);
  const head = columns.map((column) => ({ title: column.title ?? '', numeric: isNumeric(column, rows) }));
  return drawGrid({ head, rows: rows.map((row) => columns.map((column) => cellText(column, row))) }, { width });
}

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet takes a cell that starts with one of these for a formula; a leading apostrophe keeps it text.
  const text = printable(/^'*\s*[=+\-@]/.test(cell) ? `'${cell}` : cell);
  return /[",;]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const lines = rows.map((row) => columns.map(({ value }) => csvCell(value(row))).join(','));
  return `${[columns.map(({ key }) => csvCell(key)).join(','), ...lines].join('\n')}\n`;
}

/** JSON whose strings are also safe to show in a terminal. */
export function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, printable)}\n`;
}

/** As JSON the rows are written as they are; the other formats go by the columns. */
export function formatTable<Row>(
  format: TableFormat,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  width?: number,
): string {
  if (format === 'json') return json(rows);
  return format === 'csv' ? csvTable(columns, rows) : terminalTable(columns, rows, width);
}
