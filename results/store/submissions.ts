/** The solutions that teams hand in for Rounds 1 and 3. Rows are only ever added. */
import { gunzipSync } from 'node:zlib';
import type { Verdict } from '../record.js';
import type { Connection } from './database.js';
import { verdictColumns } from './verdict-columns.js';

export interface Receipt {
  readonly team: string;
  /** ISO 8601 in UTC, so that text order is time order. */
  readonly receivedAt: string;
  readonly fileName: string;
}

export type HandedInSolution = Verdict & { readonly instance: string; readonly instanceHash: string };
export type SubmittedSolution = HandedInSolution & Receipt & { readonly id: number; readonly submission: number };

export class SubmissionTable {
  constructor(private readonly db: Connection) {}

  /** Returns the submission's number. */
  add(receipt: Receipt, solutions: readonly (HandedInSolution & { readonly gzippedXml: Uint8Array })[]): number {
    const insert = this.db.prepare(`INSERT INTO submitted_solutions
      VALUES (NULL, @submission, @instance, @instanceHash, @solution, @reason, @infeasibility, @objective, @gzippedXml)`);
    const addAll = this.db.transaction((): number => {
      const { lastInsertRowid } = this.db
        .prepare('INSERT INTO submissions VALUES (NULL, @team, @receivedAt, @fileName)')
        .run(receipt);
      for (const solution of solutions)
        insert.run({ ...solution, ...verdictColumns(solution), submission: lastInsertRowid });
      return Number(lastInsertRowid);
    });
    return addAll.immediate();
  }

  /** In the order received. */
  list(): SubmittedSolution[] {
    const sql = `SELECT s.id, submission, team, received_at AS receivedAt, file_name AS fileName, instance,
        instance_hash AS instanceHash, solution, reason, infeasibility, objective
      FROM submitted_solutions s JOIN submissions ON submissions.id = submission ORDER BY received_at, s.id`;
    return this.db.prepare<[], SubmittedSolution>(sql).all();
  }

  xml(id: number): Buffer {
    return gunzipSync(
      this.db.prepare<[number], Buffer>('SELECT xml_gz FROM submitted_solutions WHERE id = ?').pluck().get(id)!,
    );
  }
}
