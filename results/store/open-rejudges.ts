/** The runs that a rejudge has chosen and not yet replaced. */
import type { Connection } from './database.js';

export interface OpenRejudge {
  /** Whether the command that chose the run went on to stage a result for every run that it chose. */
  readonly finished: boolean;
  /** For a deferred run, the number and the reason of that event in the history. */
  readonly deferral: number | null;
  readonly reason: string | null;
}

type Runs = readonly { readonly id: number }[];

export class OpenRejudgeTable {
  constructor(private readonly db: Connection) {}

  /** By the id of the old run. */
  list(): Map<number, OpenRejudge> {
    const sql = `SELECT run, finished, deferral, reason
      FROM open_rejudges LEFT JOIN history ON history.id = deferral ORDER BY run`;
    const rows = this.db.prepare<[], Omit<OpenRejudge, 'finished'> & { run: number; finished: number }>(sql).all();
    return new Map(rows.map(({ run, finished, ...rest }) => [run, { ...rest, finished: finished === 1 }]));
  }

  open(runs: Runs, deferral: number | null = null): void {
    this.forEach(runs, 'INSERT OR REPLACE INTO open_rejudges VALUES (?, FALSE, ?)', deferral);
  }

  finish(runs: Runs): void {
    this.forEach(runs, 'UPDATE open_rejudges SET finished = TRUE WHERE run = ?');
  }

  close(runs: Runs): void {
    this.forEach(runs, 'DELETE FROM open_rejudges WHERE run = ?');
  }

  private forEach(runs: Runs, sql: string, ...values: unknown[]): void {
    const statement = this.db.prepare(sql);
    this.db.transaction(() => runs.forEach(({ id }) => statement.run(id, ...values))).immediate();
  }
}
