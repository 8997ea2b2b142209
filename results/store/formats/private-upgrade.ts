/**
 * Shows a reader an older database in today's format. The tables are copied to the connection's temporary schema, whose
 * names hide those in the file, and are migrated there.
 */
import type Database from 'better-sqlite3';
import { MIGRATIONS } from './schema.js';

/** Nearly all of the file's bytes, so its rows stay where they are. A migration may only add columns to it. */
const LARGE_TABLE = 'run_files';

/** Holds the copy of 100,000 runs; a larger one spills to a temporary file. */
const CACHE_KIBIBYTES = 65_536;

interface Column {
  readonly name: string;
  readonly dflt_value: string | null;
}

/** Not STRICT: the rows were checked when they were written, and each added column would check them all again. */
function applyPrivately(db: Database.Database, steps: readonly string[]): void {
  for (const step of steps)
    db.exec(step.replace(/\bCREATE (?=TABLE|VIEW|TRIGGER)/g, 'CREATE TEMP ').replaceAll(') STRICT;', ');'));
}

function showLargeTable(db: Database.Database): void {
  const columnsIn = (schema: string): Column[] => db.pragma(`${schema}.table_info(${LARGE_TABLE})`) as Column[];
  const stored = new Set(columnsIn('main').map(({ name }) => name));
  const columns = columnsIn('temp').map(({ name, dflt_value: fallback }) =>
    stored.has(name) ? name : `${fallback ?? 'NULL'} AS ${name}`,
  );
  db.exec(`DROP TABLE temp.${LARGE_TABLE}`);
  db.exec(`CREATE TEMP VIEW ${LARGE_TABLE} AS SELECT ${columns.join()} FROM main.${LARGE_TABLE}`);
}

/** Call it in the transaction that read `format`, with foreign keys off. */
export function upgradePrivately(db: Database.Database, format: number): void {
  db.pragma(`temp.cache_size = -${CACHE_KIBIBYTES}`);
  applyPrivately(db, MIGRATIONS.slice(0, format));
  const tables = db.prepare<[], string>("SELECT name FROM temp.sqlite_schema WHERE type = 'table'").pluck().all();
  for (const table of tables.filter((name) => name !== LARGE_TABLE))
    db.exec(`INSERT INTO temp.${table} SELECT * FROM main.${table}`);
  applyPrivately(db, MIGRATIONS.slice(format));
  showLargeTable(db);
}
