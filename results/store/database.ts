/** Opens and closes the SQLite file. */
import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { describeError, errorCode, InputError, WorkError } from '../../support/errors.js';
import { APPLICATION_ID, MIGRATIONS } from './schema.js';

export type Connection = Database.Database;

const BUSY_TIMEOUT_MS = 10_000;

/** Puts SQLite's terse errors into words; other errors pass. */
export function explainStoreError(error: unknown, file: string): unknown {
  const code = errorCode(error) ?? '';
  if (code === 'SQLITE_NOTADB' || code.startsWith('SQLITE_CORRUPT')) {
    return new InputError(
      'This is not a results database, or it is damaged. Check the "database" setting, or restore a copy.',
      { file },
    );
  }
  if (code === 'ERR_DLOPEN_FAILED' || /Could not locate the bindings file/.test(String(error))) {
    return new WorkError('SQLite is not built for this version of Node. Run: npm rebuild better-sqlite3');
  }
  if (!code.startsWith('SQLITE_')) return error;
  const next = /FULL|IOERR/.test(code) ? 'Free some disk space' : 'Check its permissions and who else is using it';
  return new WorkError(
    `Cannot use the database ${file}: ${describeError(error)}. ${next}, then try again; nothing stored is lost.`,
  );
}

function formatOf(db: Connection, file: string): number {
  const read = db.transaction(() => ({
    format: db.pragma('user_version', { simple: true }) as number,
    ours: db.pragma('application_id', { simple: true }) === APPLICATION_ID,
    empty: db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined,
  }));
  const { format, ours, empty } = read();
  if (empty) return 0;
  if (!ours) throw new InputError('This SQLite file belongs to another program. Choose another "database".', { file });
  if (format > MIGRATIONS.length) {
    throw new InputError(
      `The database has format ${format}, and this release reads up to ${MIGRATIONS.length}. Update itc-harness.`,
      { file },
    );
  }
  return format;
}

function migrate(db: Connection, file: string): void {
  db.transaction(() => {
    for (const step of MIGRATIONS.slice(formatOf(db, file))) db.exec(step);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  }).immediate();
}

export function makeFolderFor(file: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw new WorkError(`Cannot create the folder of ${file}: ${describeError(error)}. Choose another "database".`);
  }
}

/** A reader of a database that does not exist yet gets an empty one in memory, and leaves no file behind. */
export function openDatabase(file: string, access: 'read' | 'write'): Connection {
  if (access === 'write') makeFolderFor(file);
  let db: Connection | undefined;
  try {
    db = new Database(access === 'read' && !existsSync(file) ? ':memory:' : file, { timeout: BUSY_TIMEOUT_MS });
    const format = formatOf(db, file);
    if (access === 'read' && format === 0) {
      db.close();
      db = new Database(':memory:');
    }
    // WAL lets readers work during a run; FULL makes a stored run survive a power cut.
    if (access === 'write') db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    // Each commit goes on into the main file, so that a copy of that alone, taken after a kill, lacks nothing.
    db.pragma('wal_autocheckpoint = 1');
    if (format < MIGRATIONS.length) migrate(db, file);
    return db;
  } catch (error) {
    db?.close();
    throw explainStoreError(error, file);
  }
}

/** A writer that is the last one out leaves a single ordinary file, which can be copied, or read from a read-only folder. */
export function closeDatabase(db: Connection): void {
  try {
    db.pragma('busy_timeout = 0');
    db.pragma('journal_mode = DELETE');
  } catch {
    // Someone else still has it open, or the disk is full; the log stays, and the next to open the file reads it.
  }
  db.close();
}
