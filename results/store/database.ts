/** Opens and closes the SQLite file. */
import { accessSync, appendFileSync, constants, existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { describeError, errorCode, InputError, WorkError } from '../../support/errors.js';
import { lockFaultIn, mayBeLockFault } from './file-locks.js';
import { upgradePrivately } from './formats/private-upgrade.js';
import { APPLICATION_ID, MIGRATIONS } from './formats/schema.js';
import { openReadOnly } from './read-only.js';
import { unbuiltSqlite } from './unbuilt.js';

export type Connection = Database.Database;

const BUSY_TIMEOUT_MS = 10_000;

function nextStep(code: string, file: string): string {
  if (/IOERR_(\w*LOCK|SHMMAP)/.test(code))
    return 'Its file system lacks locks or shared memory. Move it to a local disk';
  if (/FULL|IOERR/.test(code)) return 'Free some disk space';
  const ownerOf = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.uid;
  const index = `${file}-shm`;
  return code.includes('READONLY') && existsSync(index) && ownerOf(index) !== ownerOf(file)
    ? `Another user's program left ${index}. While nobody uses the database, remove that file, and ${file}-wal if it is empty`
    : 'Check its permissions and who else is using it';
}

function cannotUse(file: string, error: unknown): WorkError {
  return new WorkError(
    `Cannot use the database ${file}: ${describeError(error)}. ${nextStep(errorCode(error) ?? '', file)}, then try again; nothing stored is lost.`,
  );
}

/** Puts SQLite's terse errors into words; other errors pass. */
export function explainStoreError(error: unknown, file: string): unknown {
  const code = errorCode(error) ?? '';
  if (code === 'SQLITE_NOTADB' || code.startsWith('SQLITE_CORRUPT')) {
    return new InputError(
      'This is not a results database, or it is damaged. Check the "database" setting, or restore a copy.',
      { file },
    );
  }
  const unbuilt = unbuiltSqlite(error);
  if (unbuilt) return new WorkError(unbuilt);
  return code.startsWith('SQLITE_') ? cannotUse(file, error) : error;
}

/** For a writer, who may try a lock beside the database: throws if that is what went wrong. */
export function refuseBrokenLocks(error: unknown, file: string): void {
  const fault = mayBeLockFault(error) && lockFaultIn(dirname(file));
  if (fault) throw new WorkError(fault);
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

/** Someone who may not write the database is stopped before they make any file beside it. */
export function prepareToWrite(file: string): void {
  try {
    if (existsSync(file)) accessSync(file, constants.W_OK);
  } catch (error) {
    throw cannotUse(file, error);
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw new WorkError(`Cannot create the folder of ${file}: ${describeError(error)}. Choose another "database".`);
  }
}

/** Made before the header says that they exist: a reader that came in between would make them, and own them. */
function makeLogFiles(file: string): void {
  const paths = ['-wal', '-shm'].map((part) => realpathSync(file) + part);
  // Closing a file that is in use would drop this process's locks on it.
  for (const path of paths.filter((one) => !existsSync(one))) appendFileSync(path, '');
}

function openForWriting(file: string): Connection {
  prepareToWrite(file);
  const db = new Database(resolve(file), { timeout: BUSY_TIMEOUT_MS });
  try {
    const format = formatOf(db, file);
    makeLogFiles(file);
    // WAL lets readers work during a run; FULL makes a stored run survive a power cut.
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    // Each commit goes on into the main file, so that a copy of that alone, taken after a kill, lacks nothing.
    db.pragma('wal_autocheckpoint = 1');
    if (format < MIGRATIONS.length) migrate(db, file);
    return db;
  } catch (error) {
    db.close();
    refuseBrokenLocks(error, file);
    throw error;
  }
}

function emptyDatabase(file: string): Connection {
  const db = new Database(':memory:');
  migrate(db, file);
  return db;
}

function openForReading(file: string): Connection {
  if (!existsSync(file)) return emptyDatabase(file);
  const db = openReadOnly(file);
  try {
    db.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
    db.pragma('foreign_keys = OFF');
    const isEmpty = db.transaction(() => {
      const format = formatOf(db, file);
      if (format > 0 && format < MIGRATIONS.length) upgradePrivately(db, format);
      return format === 0;
    })();
    if (!isEmpty) return db;
  } catch (error) {
    db.close();
    throw error;
  }
  db.close();
  return emptyDatabase(file);
}

/** Only a writer creates or upgrades the file. A reader sees today's format, whatever is or is not there. */
export function openDatabase(file: string, access: 'read' | 'write'): Connection {
  try {
    if (access === 'write') return openForWriting(file);
    const db = openForReading(file);
    db.pragma('query_only = ON');
    return db;
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? cannotUse(file, error) : explainStoreError(error, file);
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
