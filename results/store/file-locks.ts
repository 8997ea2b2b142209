/** Whether a file system gives locks. SQLite reports a lock that fails as one that is held, or as an I/O error. */
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { errorCode } from '../../support/errors.js';

/** The lock lasts until the connection is closed. `file` is created if need be, and stays empty. */
export function takeLock(file: string, timeoutMs: number): Database.Database {
  const lock = new Database(file, { timeout: timeoutMs });
  try {
    lock.pragma('journal_mode = MEMORY');
    return lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    throw error;
  }
}

export const mayBeLockFault = (error: unknown): boolean => /^SQLITE_(BUSY|IOERR_\w*LOCK)/.test(errorCode(error) ?? '');

/** Tries a lock on a new file, which nobody else can hold. Throws if `folder` cannot be written to. */
export function lockFaultIn(folder: string): string | undefined {
  const file = join(folder, `.itc-lock-${randomUUID()}`);
  try {
    takeLock(file, 0).close();
    return undefined;
  } catch (error) {
    if (!mayBeLockFault(error)) throw error;
    return (
      `File locks do not work in ${folder}, as happens on NFS and Lustre, and the database needs them. ` +
      'Set "database" to a path on a local disk; for a cluster, also set "slurm.folder" to a folder that the nodes share.'
    );
  } finally {
    rmSync(file, { force: true });
  }
}
