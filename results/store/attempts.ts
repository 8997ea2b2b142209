/** Attempts at a run that came to no result. Each is counted on the next record of that run. */
import type { RunKey } from '../record.js';
import type { Connection } from './database.js';

const UNCOUNTED = 'run IS NULL AND solver = @solver AND instance = @instance AND seed = @seed';

export class AttemptTable {
  constructor(private readonly db: Connection) {}

  /** An attempt with a `token` is counted once, however often it is reported. */
  abandon({ solver, instance, seed }: RunKey, cause: string, token: string | null = null): void {
    const sql = `INSERT INTO abandoned_attempts (solver, instance, seed, cause, token)
      VALUES (@solver, @instance, @seed, @cause, @token) ON CONFLICT DO NOTHING`;
    this.db.prepare(sql).run({ solver, instance, seed, cause, token });
  }

  /** Ties the run's uncounted attempts to its stored record, and returns how many there were. */
  countOn(run: number, { solver, instance, seed }: RunKey): number {
    const sql = `UPDATE abandoned_attempts SET run = @run WHERE ${UNCOUNTED}`;
    return this.db.prepare(sql).run({ run, solver, instance, seed }).changes;
  }

  causes(run: number): string[] {
    const sql = 'SELECT cause FROM abandoned_attempts WHERE run = ? ORDER BY id';
    return this.db.prepare<[number], string>(sql).pluck().all(run);
  }

  /** One key for each attempt at a run that is still pending. */
  uncounted(): RunKey[] {
    return this.db.prepare<[], RunKey>('SELECT solver, instance, seed FROM abandoned_attempts WHERE run IS NULL').all();
  }
}
