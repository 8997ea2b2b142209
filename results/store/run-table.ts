/** The stored runs. A run is `current`, `staged` by a rejudge that is not applied yet, or `replaced` and kept. */
import { gunzipSync } from 'node:zlib';
import type { Statement } from 'better-sqlite3';
import { quote, WorkError } from '../../support/errors.js';
import {
  nameRun,
  type Candidate,
  type RunFileName,
  type RunFiles,
  type RunKey,
  type RunRecord,
  type Save,
} from '../record.js';
import { saveOf, saveRow, type SaveRow } from '../save-rows.js';
import { AttemptTable } from './attempts.js';
import type { Connection } from './database.js';
import { readRuns } from './read-runs.js';
import { insertRun, type RunState, type StoredRun } from './run-rows.js';

export type { RunState, StoredRun };

const FILES = {
  output: { column: 'output_gz', words: 'output' },
  timelyOutput: { column: 'timely_output_gz', words: 'last save within the budget' },
  stdout: { column: 'stdout_gz', words: 'standard output' },
  stderr: { column: 'stderr_gz', words: 'standard error' },
  validatorLog: { column: 'validator_log_gz', words: "validator's log" },
  timelyValidatorLog: { column: 'timely_validator_log_gz', words: "validator's log" },
} as const;
const FILE_NAMES = Object.keys(FILES) as RunFileName[];

/** Differs after any write, through this connection or another. */
const CHANGE_STAMP = "SELECT total_changes() || ' ' || data_version FROM pragma_data_version";

export class RunTable {
  readonly attempts: AttemptTable;
  /** One operation asks for the current runs many times, and there may be 100,000 of them. */
  private lastRead: { readonly stamp: string; readonly runs: readonly StoredRun[] } | undefined;
  private readonly selections = new Map<string, Statement<[number]>>();

  constructor(private readonly db: Connection) {
    this.attempts = new AttemptTable(db);
  }

  /**
   * One transaction. False, and nothing changes, if that run is stored in that state already. The attempts that were
   * abandoned since the run's last record are added to this one's count.
   */
  add(record: RunRecord, files: RunFiles, state: 'current' | 'staged' = 'current'): boolean {
    const { db } = this;
    const { candidates = [], saves = null } = files;
    const insert = db.transaction((): boolean => {
      const id = insertRun(db, record, state, saves !== null);
      if (id === undefined) return false;
      const columns = FILE_NAMES.map((name) => FILES[name].column);
      db.prepare(`INSERT INTO run_files (run, ${columns.join()}) VALUES (?${', ?'.repeat(columns.length)})`).run(
        id,
        ...FILE_NAMES.map((name) => files[name] ?? null),
      );
      for (const [position, { cpuSeconds, output }] of candidates.entries())
        db.prepare('INSERT INTO run_candidates VALUES (?, ?, ?, ?)').run(id, position, cpuSeconds, output);
      if (saves) db.prepare('INSERT INTO run_saves VALUES (?, ?)').run(id, JSON.stringify(saves.map(saveRow)));
      const abandoned = record.rescored ? 0 : this.attempts.countOn(id, record);
      if (abandoned > 0)
        db.prepare('UPDATE runs SET abandoned_attempts = abandoned_attempts + ? WHERE id = ?').run(abandoned, id);
      return true;
    });
    return insert.immediate();
  }

  /** In the order in which they were stored. */
  list(state: RunState = 'current'): readonly StoredRun[] {
    const { db } = this;
    // What a transaction sees of its own writes may yet be rolled back.
    const lasting = !db.inTransaction;
    return db.transaction(() => {
      const stamp = `${state} ${db.prepare<[], string>(CHANGE_STAMP).pluck().get()}`;
      if (this.lastRead?.stamp === stamp) return this.lastRead.runs;
      const runs = readRuns(db, state);
      if (lasting && state === 'current') this.lastRead = { stamp, runs };
      return runs;
    })();
  }

  files(id: number): RunFiles {
    const candidates =
      'SELECT cpu_seconds AS cpuSeconds, output_gz AS output FROM run_candidates WHERE run = ? ORDER BY position';
    return {
      output: this.packed(id, 'output'),
      timelyOutput: this.packed(id, 'timelyOutput'),
      stdout: this.packed(id, 'stdout')!,
      stderr: this.packed(id, 'stderr')!,
      validatorLog: this.packed(id, 'validatorLog'),
      timelyValidatorLog: this.packed(id, 'timelyValidatorLog'),
      candidates: this.db.prepare<[number], Candidate>(candidates).all(id),
      saves: this.saves(id),
    };
  }

  /** One of the run's files, unpacked; undefined for an output that there was not. */
  file(id: number, name: RunFileName): Buffer | undefined {
    return this.fileAndPacked(id, name)?.bytes;
  }

  /** The same, and as it is stored. `known` is that, where the caller has read it already. */
  fileAndPacked(id: number, name: RunFileName, known?: Buffer): { bytes: Buffer; gzipped: Buffer } | undefined {
    const gzipped = known ?? this.packed(id, name);
    return gzipped ? { bytes: this.unpack(id, gzipped, FILES[name].words), gzipped } : undefined;
  }

  /** As it is stored, if that takes at most `bytes`. */
  packedIfSmall(id: number, name: RunFileName, bytes: number): Buffer | undefined {
    const { column } = FILES[name];
    return this.selected(`SELECT ${column} FROM run_files WHERE run = ? AND length(${column}) <= ${bytes}`, id);
  }

  /** For what `files` gives. `what` names it, should it be damaged. */
  unpack(id: number, packed: Uint8Array, what: string): Buffer {
    try {
      return gunzipSync(packed);
    } catch {
      throw this.damaged(id, what);
    }
  }

  /** Null where they are not known. */
  saves(id: number): Save[] | null {
    return this.parseSaves(id, this.savesText(id));
  }

  /** Their rows, in JSON. */
  savesText(id: number): string | undefined {
    return this.selected('SELECT saves FROM run_saves WHERE run = ?', id);
  }

  parseSaves(id: number, text: string | undefined): Save[] | null {
    try {
      return text === undefined ? null : (JSON.parse(text) as SaveRow[]).map(saveOf);
    } catch {
      throw this.damaged(id, 'list of saves');
    }
  }

  /** Takes runs out of the standings, and puts the staged runs given in. All of it happens, or none. */
  replace(retired: readonly StoredRun[], staged: readonly StoredRun[] = []): void {
    const move = this.db.prepare('UPDATE runs SET state = ? WHERE id = ?');
    this.db
      .transaction(() => {
        for (const { id } of retired) move.run('replaced', id);
        for (const { id } of staged) move.run('current', id);
      })
      .immediate();
  }

  /** A report asks the same of every run, so the statement is kept. */
  private selected<Value>(sql: string, id: number): Value | undefined {
    if (!this.selections.has(sql)) this.selections.set(sql, this.db.prepare<[number]>(sql).pluck());
    return this.selections.get(sql)!.get(id) as Value | undefined;
  }

  private packed(id: number, name: RunFileName): Buffer | null {
    const packed = this.selected<Buffer | null>(`SELECT ${FILES[name].column} FROM run_files WHERE run = ?`, id);
    if (packed === undefined) throw this.damaged(id, FILES[name].words);
    return packed;
  }

  private damaged(id: number, what: string): WorkError {
    const run = this.db.prepare<[number], RunKey>('SELECT solver, instance, seed FROM runs WHERE id = ?').get(id)!;
    return new WorkError(
      `The stored ${what} of ${nameRun(run)} is damaged. Restore a copy of the database, or repeat that run: ` +
        `itc rejudge --solver ${quote(run.solver)} --instance ${quote(run.instance)} --seed ${run.seed} --apply`,
    );
  }
}
