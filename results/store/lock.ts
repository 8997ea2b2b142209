/** One runner for each database. The lock is SQLite's, on an empty side file, so it ends with its process. */
import { existsSync } from 'node:fs';
import Database from 'better-sqlite3';
import { errorCode, WorkError } from '../../support/errors.js';
import { realPath } from '../../support/files.js';
import { explainStoreError, prepareToWrite, refuseBrokenLocks } from './database.js';
import { takeLock } from './file-locks.js';

/** Long enough to outlast a look by `isLocked`. */
const LOCK_TIMEOUT_MS = 300;

const lockFile = (database: string): string => `${realPath(database)}.lock`;

/** Returns the function that lets go. */
export function lockDatabase(database: string): () => void {
  prepareToWrite(database);
  try {
    const lock = takeLock(lockFile(database), LOCK_TIMEOUT_MS);
    return () => void lock.close();
  } catch (error) {
    refuseBrokenLocks(error, realPath(database));
    if (errorCode(error) !== 'SQLITE_BUSY') throw explainStoreError(error, database);
    throw new WorkError(
      `Another "itc run" or "itc rejudge" is already running on ${database}. Wait for it, or stop it; "itc status" shows its progress.`,
    );
  }
}

export function isLocked(database: string): boolean {
  // Where locks fail, every one looks held. A runner also has the log open.
  if (!existsSync(`${realPath(database)}-wal`)) return false;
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
