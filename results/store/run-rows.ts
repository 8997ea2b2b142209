/** From a record to a row of the table `runs`. */
import type { RunRecord } from '../record.js';
import type { Connection } from './database.js';
import { verdictColumns } from './verdict-columns.js';

export type RunState = 'current' | 'staged' | 'replaced';
export type StoredRun = RunRecord & { readonly id: number; readonly hasSaves: boolean };

const FIELDS = [
  ...['solver', 'instance', 'seed', 'outcome', 'ending', 'exitCode', 'signal', 'solution', 'reason', 'infeasibility'],
  ...['objective', 'savedAtSeconds', 'late', 'timely', 'hasSaves', 'abandonedAttempts', 'rescored', 'cpuSeconds'],
  ...['wallSeconds', 'peakMemoryBytes', 'starvedSeconds', 'starved', 'busyThreads', 'budgetSeconds', 'finishedAt'],
  ...['instanceHash', 'submissionHash', 'limitsHash', 'validatorHash', 'environment', 'passedOver'],
];

export const columnOf = (field: string): string => field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** The new row's id; undefined if that run is stored in that state already. */
export function insertRun(db: Connection, record: RunRecord, state: RunState, hasSaves: boolean): number | undefined {
  const facts = JSON.stringify({ host: record.host, enforcement: record.enforcement });
  db.prepare('INSERT INTO environments (facts) VALUES (?) ON CONFLICT DO NOTHING').run(facts);
  const sql = `INSERT INTO runs (state, ${FIELDS.map(columnOf).join()})
    VALUES (@state, ${FIELDS.map((field) => `@${field}`).join()}) ON CONFLICT DO NOTHING`;
  const { changes, lastInsertRowid } = db.prepare(sql).run({
    ...record,
    ...verdictColumns(record),
    state,
    starved: Number(record.starved),
    rescored: Number(record.rescored),
    hasSaves: Number(hasSaves),
    late: record.late === null ? null : Number(record.late),
    timely: record.timely && JSON.stringify(record.timely),
    passedOver: record.passedOver && JSON.stringify(record.passedOver),
    environment: db.prepare('SELECT id FROM environments WHERE facts = ?').pluck().get(facts),
  });
  return changes === 0 ? undefined : Number(lastInsertRowid);
}
