/** Opens a database for a reader, who changes no byte and makes no file beside it: such a file could lock its owner out. */
import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { describeError, errorCode, WorkError } from '../../support/errors.js';

// Only a URI can ask for "readonly_shm". better-sqlite3 looks at this when the first database is opened.
process.env.SQLITE_USE_URI = '1';

/** A writer keeps readers out only while it changes the journal mode. A longer wait means that locks do not work. */
const FIRST_READ_TIMEOUT_MS = 1000;
const COPY_TRIES = 3;
const PARTS = ['', '-wal', '-journal'];
const HEADER = { journalModeAt: 19, wal: 2 };

/** Whether SQLite would create the log or its index in order to read the file. */
function lacksLog(file: string): boolean {
  // Asked first, because closing a descriptor drops the locks of a writer in this process.
  if (existsSync(`${file}-wal`)) return !existsSync(`${file}-shm`);
  const mode = Buffer.alloc(1);
  const fd = openSync(file, 'r');
  try {
    readSync(fd, mode, 0, 1, HEADER.journalModeAt);
  } finally {
    closeSync(fd);
  }
  return mode[0] === HEADER.wal;
}

/** A program that opened a database of its own before it imported the library has left SQLite without URIs. */
function connect(file: string): Database.Database {
  const options = { readonly: true, timeout: FIRST_READ_TIMEOUT_MS };
  try {
    return new Database(`${pathToFileURL(file).href}?readonly_shm=1`, options);
  } catch (error) {
    if (errorCode(error) !== 'SQLITE_CANTOPEN') throw error;
    return new Database(file, options);
  }
}

/** Undefined where a killed writer's journal would have to be played back, or no lock can be had. */
function openInPlace(file: string): Database.Database | undefined {
  const db = connect(file);
  try {
    db.pragma('schema_version');
    return db;
  } catch (error) {
    db.close();
    if (/^SQLITE_(BUSY|IOERR|READONLY|CANTOPEN|PROTOCOL)/.test(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

function stampOf(file: string): string {
  const stats = PARTS.map((part) => statSync(file + part, { bigint: true, throwIfNoEntry: false }));
  return stats.map((one) => `${one?.size} ${one?.mtimeNs}`).join();
}

/** False if a writer came between. */
function copyWhole(file: string, copy: string): boolean {
  const before = stampOf(file);
  for (const part of PARTS.filter((one) => existsSync(file + one))) {
    try {
      copyFileSync(file + part, copy + part, constants.COPYFILE_FICLONE);
      chmodSync(copy + part, 0o600);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return false;
      throw new WorkError(
        `Cannot copy ${file + part} to ${tmpdir()} in order to read it: ${describeError(error)}. Check its permissions, or set TMPDIR to a folder with room.`,
      );
    }
  }
  return stampOf(file) === before;
}

function openCopy(file: string): Database.Database | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'itc-reader-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const copy = join(folder, 'copy.db');
    if (!copyWhole(file, copy)) return undefined;
    const recovery = new Database(copy);
    try {
      recovery.pragma('synchronous = OFF');
      recovery.pragma('journal_mode = DELETE');
    } finally {
      recovery.close();
    }
    return new Database(copy, { readonly: true });
  } finally {
    // Elsewhere an open file outlives its name, so that even a kill leaves nothing behind.
    if (process.platform === 'win32') process.once('exit', remove);
    else remove();
  }
}

export function openReadOnly(path: string): Database.Database {
  const file = realpathSync(path);
  for (let tries = 0; tries < COPY_TRIES; tries++) {
    const db = (lacksLog(file) ? undefined : openInPlace(file)) ?? openCopy(file);
    if (db) return db;
  }
  throw new WorkError(
    `${path} is being written, and its locks do not reach this process. Read it on the machine that writes it, or later.`,
  );
}
