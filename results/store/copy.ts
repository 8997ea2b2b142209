import Database from 'better-sqlite3';
import type { Connection } from './database.js';

/** One state of the database, as a single file to hand on. It keeps neither the cache nor what was deleted. */
export async function copyDatabase(db: Connection, file: string): Promise<void> {
  // In one step, since each write between two steps would start the copy afresh.
  await db.backup(file, { progress: () => 2 ** 31 - 1 });
  const copy = new Database(file);
  try {
    copy.pragma('journal_mode = DELETE');
    copy.exec('DELETE FROM cache; VACUUM');
  } finally {
    copy.close();
  }
}
