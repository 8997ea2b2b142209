/** The public record. Events are only ever added. */
import type { HistoryEvent } from '../contest.js';
import type { Connection } from './database.js';

export class HistoryTable {
  constructor(private readonly db: Connection) {}

  /** Returns the event's number. */
  add(event: HistoryEvent): number {
    const insert = this.db.prepare('INSERT INTO history VALUES (NULL, @at, @event, @solver, @reason, @details)');
    return Number(insert.run({ ...event, details: JSON.stringify(event.details) }).lastInsertRowid);
  }

  /** Oldest first. */
  list(): HistoryEvent[] {
    const sql = 'SELECT at, event, solver, reason, details FROM history ORDER BY id';
    return this.db
      .prepare<[], Omit<HistoryEvent, 'details'> & { details: string }>(sql)
      .all()
      .map((row) => ({ ...row, details: JSON.parse(row.details) as HistoryEvent['details'] }));
  }

  hasResults(): boolean {
    return this.db.prepare('SELECT 1 FROM runs UNION ALL SELECT 1 FROM submissions LIMIT 1').get() !== undefined;
  }

  /** What the competition file said when a command last wrote to the database. */
  terms<Terms>(): Terms | undefined {
    const text = this.db.prepare<[], string>('SELECT terms FROM terms').pluck().get();
    return text === undefined ? undefined : (JSON.parse(text) as Terms);
  }

  setTerms(terms: object): void {
    this.db.prepare('INSERT OR REPLACE INTO terms VALUES (1, ?)').run(JSON.stringify(terms));
  }
}
