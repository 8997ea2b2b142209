/** The solutions that teams hand in for Rounds 1 and 3. Nothing is ever removed. The tables say "submission" for a hand-in. */
import { gunzipSync } from 'node:zlib';
import { formatCost, type Cost } from '../../support/cost.js';
import { quote, WorkError } from '../../support/errors.js';
import type { Verdict } from '../record.js';
import type { Connection } from './database.js';
import { verdictColumns } from './verdict-columns.js';

export interface Receipt {
  readonly team: string;
  /** ISO 8601 in UTC, so that text order is time order. */
  readonly receivedAt: string;
  readonly fileName: string;
  readonly round: number;
  /** Of the files handed in. Format 1 took none. */
  readonly hash: string | null;
}

/** A verdict, and what it was reached with. */
export type Scoring = Verdict & {
  readonly instanceHash: string;
  readonly validatorHash: string | null;
  /** Equal for equal solutions. Null for an invalid one, and where format 1 took none. */
  readonly solutionHash: string | null;
};

export type HandedInSolution = Scoring & {
  readonly instance: string;
  /** The instance's best known cost at the time, as `bestKnownText` gives it. */
  readonly bestKnown: string;
};

export type ReceivedSolution = HandedInSolution &
  Receipt & {
    readonly id: number;
    readonly handIn: number;
    readonly withdrawnAt: string | null;
  };

export const bestKnownText = (cost: Cost | null): string => (cost ? formatCost(cost) : 'none');

const SCORING = {
  columns: 'instance_hash, validator_hash, solution, reason, infeasibility, objective, solution_hash',
  values: '@instanceHash, @validatorHash, @solution, @reason, @infeasibility, @objective, @solutionHash',
  fields: `instance_hash AS instanceHash, validator_hash AS validatorHash, solution, reason, infeasibility, objective,
    solution_hash AS solutionHash`,
};

export class HandInTable {
  constructor(private readonly db: Connection) {}

  /** Returns the hand-in's number. */
  add(receipt: Receipt, solutions: readonly (HandedInSolution & { readonly gzipped: Uint8Array })[]): number {
    const insert = this.db
      .prepare(`INSERT INTO submitted_solutions (submission, instance, best_known, xml_gz, ${SCORING.columns})
      VALUES (@handIn, @instance, @bestKnown, @gzipped, ${SCORING.values})`);
    const addAll = this.db.transaction((): number => {
      const { lastInsertRowid: handIn } = this.db
        .prepare('INSERT INTO submissions VALUES (NULL, @team, @receivedAt, @fileName, @round, NULL, @hash)')
        .run(receipt);
      for (const solution of solutions) insert.run({ ...solution, ...verdictColumns(solution), handIn });
      return Number(handIn);
    });
    return addAll.immediate();
  }

  /** In the order received. */
  list(): ReceivedSolution[] {
    const sql = `SELECT s.id, submission AS handIn, team, received_at AS receivedAt, file_name AS fileName, hash,
        round, withdrawn_at AS withdrawnAt, instance, best_known AS bestKnown, ${SCORING.fields}
      FROM submitted_solutions s JOIN submissions ON submissions.id = submission ORDER BY received_at, s.id`;
    return this.db.prepare<[], ReceivedSolution>(sql).all();
  }

  withdraw(handIn: number, at: string): void {
    this.db.prepare('UPDATE submissions SET withdrawn_at = ? WHERE id = ?').run(at, handIn);
  }

  /** An output that holds this solution alone. */
  content({ id, team, instance, handIn }: ReceivedSolution): Buffer {
    const sql = 'SELECT xml_gz FROM submitted_solutions WHERE id = ?';
    const gzipped = this.db.prepare<[number], Buffer>(sql).pluck().get(id)!;
    try {
      return gunzipSync(gzipped);
    } catch {
      throw new WorkError(
        `The stored solution of ${quote(team)} to ${quote(instance)} is damaged. Restore a copy of the database, or use ` +
          `"itc withdraw --submission ${handIn}" and submit it again with --received.`,
      );
    }
  }

  /** The verdicts of a rejudge that do not count yet, by the id of their solution. */
  staged(): Map<number, Scoring> {
    const sql = `SELECT submitted_solution AS id, ${SCORING.fields} FROM other_verdicts WHERE state = 'staged'`;
    const rows = this.db.prepare<[], Scoring & { id: number }>(sql).all();
    return new Map(rows.map((row) => [row.id, row]));
  }

  stage(id: number, scoring: Scoring): void {
    this.db
      .prepare(`INSERT INTO other_verdicts VALUES (@id, 'staged', ${SCORING.values})`)
      .run({ ...scoring, ...verdictColumns(scoring), id });
  }

  setAside(id: number): void {
    this.db.prepare("UPDATE other_verdicts SET state = 'replaced' WHERE submitted_solution = ?").run(id);
  }

  /** The staged verdict takes the place of the one that counts, which is kept. Call it inside a transaction. */
  apply(id: number): void {
    const staged = "FROM other_verdicts WHERE submitted_solution = @id AND state = 'staged'";
    for (const sql of [
      `INSERT INTO other_verdicts SELECT id, 'replaced', ${SCORING.columns} FROM submitted_solutions WHERE id = @id`,
      `UPDATE submitted_solutions SET (${SCORING.columns}) = (SELECT ${SCORING.columns} ${staged}) WHERE id = @id`,
      `DELETE ${staged}`,
    ])
      this.db.prepare(sql).run({ id });
  }
}
