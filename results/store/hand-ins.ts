/** The solutions that teams hand in for Rounds 1 and 3. Nothing is ever removed. */
import { gunzipSync } from 'node:zlib';
import { formatCost, type Cost } from '../../support/cost.js';
import type { Verdict } from '../record.js';
import type { Connection } from './database.js';
import { verdictColumns } from './verdict-columns.js';

export interface Receipt {
  readonly team: string;
  /** ISO 8601 in UTC, so that text order is time order. */
  readonly receivedAt: string;
  readonly fileName: string;
  readonly round: number;
}

export type HandedInSolution = Verdict & {
  readonly instance: string;
  readonly instanceHash: string;
  /** The instance's best known cost at the time, as `bestKnownText` gives it. */
  readonly bestKnown: string;
};
export type ReceivedSolution = HandedInSolution &
  Receipt & { readonly id: number; readonly submission: number; readonly withdrawnAt: string | null };

export const bestKnownText = (cost: Cost | null): string => (cost ? formatCost(cost) : 'none');

export class HandInTable {
  constructor(private readonly db: Connection) {}

  /** Returns the submission's number. */
  add(receipt: Receipt, solutions: readonly (HandedInSolution & { readonly gzippedXml: Uint8Array })[]): number {
    const insert = this.db.prepare(`INSERT INTO submitted_solutions
      VALUES (NULL, @submission, @instance, @instanceHash, @solution, @reason, @infeasibility, @objective,
        @bestKnown, @gzippedXml, NULL)`);
    const addAll = this.db.transaction((): number => {
      const { lastInsertRowid } = this.db
        .prepare('INSERT INTO submissions VALUES (NULL, @team, @receivedAt, @fileName, @round, NULL)')
        .run(receipt);
      for (const solution of solutions)
        insert.run({ ...solution, ...verdictColumns(solution), submission: lastInsertRowid });
      return Number(lastInsertRowid);
    });
    return addAll.immediate();
  }

  /** In the order received. */
  list(): ReceivedSolution[] {
    const sql = `SELECT s.id, submission, team, received_at AS receivedAt, file_name AS fileName, instance,
        instance_hash AS instanceHash, solution, reason, infeasibility, objective, round,
        best_known AS bestKnown, withdrawn_at AS withdrawnAt
      FROM submitted_solutions s JOIN submissions ON submissions.id = submission ORDER BY received_at, s.id`;
    return this.db.prepare<[], ReceivedSolution>(sql).all();
  }

  /** False if there is no such submission that still counts. */
  withdraw(submission: number, time: Date): boolean {
    const sql = 'UPDATE submissions SET withdrawn_at = ? WHERE id = ? AND withdrawn_at IS NULL';
    return this.db.prepare(sql).run(time.toISOString(), submission).changes > 0;
  }

  xml(id: number): Buffer {
    return gunzipSync(
      this.db.prepare<[number], Buffer>('SELECT xml_gz FROM submitted_solutions WHERE id = ?').pluck().get(id)!,
    );
  }
}
