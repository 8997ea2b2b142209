/** One runner for each database. The lock is SQLite's, on an empty side file, so it ends with its process. */
import { existsSync, realpathSync } from 'node:fs';
import Database from 'better-sqlite3';
import { errorCode, WorkError } from '../../support/errors.js';
import { explainStoreError, makeFolderFor } from './database.js';

/** Long enough to outlast a look by `isLocked`. */
const LOCK_TIMEOUT_MS = 300;

function lockFile(database: string): string {
  return `${existsSync(database) ? realpathSync(database) : database}.lock`;
}

/** Returns the function that lets go. */
export function lockDatabase(database: string): () => void {
  makeFolderFor(database);
  let lock: Database.Database | undefined;
  try {
    lock = new Database(lockFile(database), { timeout: LOCK_TIMEOUT_MS });
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return () => void lock?.close();
  } catch (error) {
    lock?.close();
    if (errorCode(error) !== 'SQLITE_BUSY') throw explainStoreError(error, database);
    throw new WorkError(
      `Another "itc run" or "itc rejudge" is already running on ${database}. Wait for it, or stop it; "itc status" shows its progress.`,
    );
  }
}

export function isLocked(database: string): boolean {
  let lock: Database.Database | undefined;
  try {
    lock = new Database(lockFile(database), { readonly: true, timeout: 0 });
    lock.pragma('schema_version');
    return false;
  } catch (error) {
    return errorCode(error) === 'SQLITE_BUSY';
  } finally {
    lock?.close();
  }
}
