/**
 * Reads the table `runs` a column at a time, each as one JSON array. That is several times faster than reading rows,
 * where every value crosses from SQLite to JavaScript alone.
 */
import type { Connection } from './database.js';
import type { RunState } from './run-rows.js';

/** Some runs, as an array of values for each name. */
export type Page<Name extends string> = Readonly<Record<Name, readonly unknown[]>>;

const PAGE_ROWS = 2000;

/** Neither form reads every row: the runs that are not current have an index. */
function idRange(state: RunState): string {
  return state === 'current'
    ? 'SELECT 1 AS first, max(id) AS last FROM runs'
    : `SELECT min(id) AS first, max(id) AS last FROM runs WHERE state = '${state}' AND state <> 'current'`;
}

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
  const { first, last } = db.prepare<[], { first: number | null; last: number }>(idRange(state)).get()!;
  for (let after = (first ?? Infinity) - 1; after < last; after += PAGE_ROWS) {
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

/** V8 shares strings of JSON up to this length, and allocates each longer one anew. */
const SHORT_HASH = 10;

/** SQL for enough of a hash to tell it from every other in the catalog: nearly always its start. */
export function hashShortener(db: Connection): (column: string) => string {
  const sql = `SELECT count(*) = count(DISTINCT substr(hash, 1, ${SHORT_HASH}))
    FROM (SELECT hash FROM versions UNION SELECT hash FROM instances)`;
  const startsDiffer = db.prepare(sql).pluck().get() === 1;
  return (column) => (startsDiffer ? `substr(${column}, 1, ${SHORT_HASH})` : column);
}

/** Gives the function that completes a shortened hash from the row `id`. Each different hash is fetched once. */
export function hashCompleter(db: Connection, column: string): (start: unknown, id: unknown) => unknown {
  const select = db.prepare(`SELECT ${column} FROM runs WHERE id = ?`).pluck();
  const known = new Map<unknown, unknown>();
  return (start, id) => {
    if (start === null) return null;
    return known.get(start) ?? known.set(start, select.get(id)).get(start);
  };
}
