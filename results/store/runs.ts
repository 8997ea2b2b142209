/** The stored runs. A run is `current`, `staged` by a rejudge that is not applied yet, or `replaced` and kept. */
import { gunzipSync } from 'node:zlib';
import type { RunFiles, RunRecord } from '../record.js';
import type { Connection } from './database.js';
import { verdictColumns } from './verdict-columns.js';

export type RunState = 'current' | 'staged' | 'replaced';
export type StoredRun = RunRecord & { readonly id: number };

const FIELDS = [
  ...['solver', 'instance', 'seed', 'outcome', 'ending', 'solution', 'reason', 'infeasibility', 'objective'],
  ...['cpuSeconds', 'wallSeconds', 'peakMemoryBytes', 'starvedSeconds', 'starved', 'busyThreads', 'budgetSeconds'],
  ...[
    'finishedAt',
    'instanceHash',
    'submissionHash',
    'limitsHash',
    'validatorHash',
    'exitCode',
    'signal',
    'environment',
  ],
];
const COLUMNS = FIELDS.map((name) => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)).join();

export class RunTable {
  constructor(private readonly db: Connection) {}

  /** One transaction. False, and nothing changes, if that run is stored in that state already. */
  add(record: RunRecord, files: RunFiles, state: 'current' | 'staged' = 'current'): boolean {
    const { db } = this;
    const insert = db.transaction((): boolean => {
      const facts = JSON.stringify({ host: record.host, enforcement: record.enforcement });
      db.prepare('INSERT INTO environments (facts) VALUES (?) ON CONFLICT DO NOTHING').run(facts);
      const environment = db.prepare('SELECT id FROM environments WHERE facts = ?').pluck().get(facts);
      const { changes, lastInsertRowid } = db
        .prepare(
          `INSERT INTO runs (state, ${COLUMNS}) VALUES (@state, ${FIELDS.map((name) => `@${name}`).join()}) ON CONFLICT DO NOTHING`,
        )
        .run({ ...record, ...verdictColumns(record), starved: Number(record.starved), environment, state });
      if (changes === 0) return false;
      db.prepare('INSERT INTO run_files VALUES (?, ?, ?, ?)').run(
        lastInsertRowid,
        files.output,
        files.stdout,
        files.stderr,
      );
      return true;
    });
    return insert.immediate();
  }

  /** In the order in which they were stored. */
  list(state: RunState = 'current'): StoredRun[] {
    return this.db.transaction(() => this.read(state))();
  }

  files(id: number): RunFiles {
    const sql = 'SELECT output_gz AS output, stdout_gz AS stdout, stderr_gz AS stderr FROM run_files WHERE run = ?';
    return this.db.prepare<[number], RunFiles>(sql).get(id)!;
  }

  /** One of the run's files, unpacked; undefined for an output that there was not. */
  file(id: number, name: keyof RunFiles): Buffer | undefined {
    const packed = this.files(id)[name];
    return packed ? gunzipSync(packed) : undefined;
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

  private read(state: RunState): StoredRun[] {
    const stored = this.db.prepare<[], [number, string]>('SELECT id, facts FROM environments').raw().all();
    const environments = new Map(
      stored.map(([id, facts]) => [id, JSON.parse(facts) as Pick<RunRecord, 'host' | 'enforcement'>]),
    );
    // Names and hashes repeat from run to run; sharing them keeps 100,000 runs small.
    const texts = new Map<unknown, unknown>();
    const shared = (text: unknown): unknown => texts.get(text) ?? (texts.set(text, text), text);
    const runs: StoredRun[] = [];
    const page = this.db
      .prepare<[string, number], unknown[]>(
        `SELECT id, ${COLUMNS} FROM runs WHERE state = ? AND id > ? ORDER BY id LIMIT 1000`,
      )
      .raw();
    for (let rows; (rows = page.all(state, runs.at(-1)?.id ?? 0)).length > 0;) {
      for (const row of rows) {
        const { host, enforcement } = environments.get(row.at(-1) as number)!;
        // Rows as arrays are read several times faster than rows as objects. These are in the order of FIELDS.
        let at = 0;
        runs.push({
          id: row[at++],
          solver: shared(row[at++]),
          instance: shared(row[at++]),
          seed: row[at++],
          outcome: shared(row[at++]),
          ending: shared(row[at++]),
          solution: shared(row[at++]),
          reason: row[at++],
          infeasibility: row[at++],
          objective: row[at++],
          cpuSeconds: row[at++],
          wallSeconds: row[at++],
          peakMemoryBytes: row[at++],
          starvedSeconds: row[at++],
          starved: row[at++] === 1,
          busyThreads: row[at++],
          budgetSeconds: row[at++],
          finishedAt: row[at++],
          instanceHash: shared(row[at++]),
          submissionHash: shared(row[at++]),
          limitsHash: shared(row[at++]),
          validatorHash: shared(row[at++]),
          exitCode: row[at++],
          signal: row[at],
          host,
          enforcement,
        } as StoredRun);
      }
    }
    return runs;
  }
}
