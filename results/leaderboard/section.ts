import type { Grid } from '../grid.js';
import { cellText, isNumeric, type Column } from '../table.js';

/** One table of a leaderboard with the sentences that go under it, as plain text that each format escapes. */
export interface Section extends Grid {
  readonly title: string;
  readonly notes: readonly string[];
  /** On paper it is set in smaller type, with its columns closer. */
  readonly dense?: boolean;
}

export function section<Row>(
  title: string,
  allColumns: readonly Column<Row>[],
  rows: readonly Row[],
  notes: readonly string[] = [],
): Section {
  const columns = allColumns.filter((column) => column.title !== undefined);
  return {
    title,
    head: columns.map((column) => ({ title: column.title ?? '', numeric: isNumeric(column, rows) })),
    rows: rows.map((row) => columns.map((column) => cellText(column, row))),
    notes,
  };
}
