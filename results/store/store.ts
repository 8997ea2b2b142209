import { Catalog } from './catalog.js';
import { copyDatabase } from './copy.js';
import { closeDatabase, explainStoreError, openDatabase } from './database.js';
import { HandInTable } from './hand-in-table.js';
import { HistoryTable } from './history-table.js';
import { OpenRejudgeTable } from './open-rejudges.js';
import { RunTable } from './run-table.js';

export interface Store {
  readonly runs: RunTable;
  readonly catalog: Catalog;
  readonly handIns: HandInTable;
  readonly history: HistoryTable;
  readonly openRejudges: OpenRejudgeTable;
  /** All of `write` takes effect, or none. */
  readonly transaction: <Result>(write: () => Result) => Result;
  /** All of `read` sees one state of the database. */
  readonly snapshot: <Result>(read: () => Result) => Result;
  readonly copyTo: (file: string) => Promise<void>;
}

export async function withStore<Result>(
  file: string,
  access: 'read' | 'write',
  use: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const db = openDatabase(file, access);
  try {
    return await use({
      runs: new RunTable(db),
      catalog: new Catalog(db),
      handIns: new HandInTable(db),
      history: new HistoryTable(db),
      openRejudges: new OpenRejudgeTable(db),
      transaction: (write) => db.transaction(write).immediate(),
      snapshot: (read) => db.transaction(read)(),
      copyTo: (copy) => copyDatabase(db, copy),
    });
  } catch (error) {
    throw explainStoreError(error, file);
  } finally {
    if (access === 'write') closeDatabase(db);
    else db.close();
  }
}
