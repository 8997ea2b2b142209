import { Catalog } from './catalog.js';
import { closeDatabase, explainStoreError, openDatabase } from './database.js';
import { HandInTable } from './hand-ins.js';
import { RunTable } from './runs.js';

export interface Store {
  readonly runs: RunTable;
  readonly catalog: Catalog;
  readonly handIns: HandInTable;
  /** All of `write` takes effect, or none. */
  readonly transaction: (write: () => void) => void;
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
      transaction: (write) => db.transaction(write).immediate(),
    });
  } catch (error) {
    throw explainStoreError(error, file);
  } finally {
    if (access === 'write') closeDatabase(db);
    else db.close();
  }
}
