/**
 * Reads the table `runs` a column at a time, each as one JSON array. That is several times faster than reading rows,
 * where every value crosses from SQLite to JavaScript alone.
 */
import type { Connection } from './database.js';
import type { RunState } from './run-rows.js';

/** Some runs, as an array of values for each name. */
export type Page<Name extends string> = Readonly<Record<Name, readonly unknown[]>>;

const PAGE_ROWS = 2000;

/** In the order of the ids. `expressions` gives the SQL for each name. */
export function* pagesOfRuns<Name extends string>(
  db: Connection,
  state: RunState,
  expressions: Readonly<Record<Name, string>>,
): Generator<Page<Name>> {
  const arrays = Object.entries<string>(expressions).map(([name, sql]) => `json_group_array(${sql}) AS ${name}`);
  const select = db.prepare<[RunState, number, number], Record<Name, string>>(
    `SELECT ${arrays.join()} FROM runs NOT INDEXED WHERE state = ? AND id > ? AND id <= ?`,
  );
  const lastId = db.prepare<[], number | null>('SELECT max(id) FROM runs').pluck().get() ?? 0;
  for (let after = 0; after < lastId; after += PAGE_ROWS) {
    const columns = Object.entries<string>(select.get(state, after, after + PAGE_ROWS)!);
    yield Object.fromEntries(columns.map(([name, array]) => [name, JSON.parse(array) as unknown[]])) as Record<
      Name,
      unknown[]
    >;
  }
}

/** SQLite's JSON may round a fraction to 15 digits, which its `quote` never does. `exactNumber` reads the value. */
export function exactly(column: string): string {
  const whole = `CAST(${column} AS INTEGER)`;
  return `iif(${column} IS ${whole}, ${whole}, quote(${column}))`;
}

export const exactNumber = (value: unknown): number | null => (value === null ? null : Number(value));

/** Enough of a hash to know it again. */
export const startOfHash = (column: string): string => `substr(${column}, 1, 24)`;

/** Gives the function that completes what `startOfHash` read in the row `id`. Each different hash is fetched once. */
export function hashCompleter(db: Connection, column: string): (start: unknown, id: unknown) => unknown {
  const select = db.prepare(`SELECT ${column} FROM runs WHERE id = ?`).pluck();
  const known = new Map<unknown, unknown>();
  return (start, id) => {
    if (start === null) return null;
    return known.get(start) ?? known.set(start, select.get(id)).get(start);
  };
}
