import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../../results/store/database.js';
import { upgradeRecord } from '../../../runner/slurm/released-records.js';
import { storedInFormat } from './released.js';

/** Each ending as the first release worded it, with the exit code and the signal that it stands for. */
const ENDINGS = [
  ['exit code 0', 0, null],
  ['exit code 3', 3, null],
  ['exit code 42', 42, null],
  ['exit code 255', 255, null],
  ['signal SIGSEGV (exit code 139)', 139, 'SIGSEGV'],
  ['passed the CPU limit of 6 s, grace included', null, null],
];

test.each(ENDINGS)('a Slurm record of the first release that ends in %j', (ending, exitCode, signal) => {
  expect(upgradeRecord({ ending })).toMatchObject({ ending, exitCode, signal, rescored: false });
});

test('a later Slurm record keeps what it says itself', () => {
  const record = { ending: 'exit code 139', exitCode: null, signal: 'SIGSEGV', rescored: true };
  expect(upgradeRecord(record)).toMatchObject(record);
});

describe.each(['read', 'write'])('format 1, opened to %s,', (access) => {
  function migrated(change, query) {
    const file = join(storedInFormat(1), 'results.db');
    new Database(file).exec(change).close();
    const db = openDatabase(file, access);
    try {
      return db.prepare(query).raw().all();
    } finally {
      db.close();
    }
  }

  test('gains exit codes and signals from its endings', () => {
    const change = ENDINGS.map(([ending], at) => `UPDATE runs SET ending = '${ending}' WHERE id = ${at + 1};`);
    expect(migrated(change.join(''), 'SELECT ending, exit_code, signal FROM runs ORDER BY id')).toEqual(ENDINGS);
  });

  test('tells a staged result that was only scored again from one that was run again', () => {
    // Run 7 finished when run 2 did, and stands in for it. Run 8 has that time too, and stands in for run 3.
    const change = `CREATE TEMP TABLE staged AS SELECT * FROM runs WHERE id IN (2, 3);
      UPDATE staged SET id = id + 5, state = 'staged', finished_at = '2026-12-20T07:36:33.045Z';
      INSERT INTO runs SELECT * FROM staged`;
    expect(migrated(change, 'SELECT id FROM runs WHERE rescored')).toEqual([[7]]);
    expect(migrated(change, 'SELECT run, finished FROM open_rejudges ORDER BY run')).toEqual([
      [2, 1],
      [3, 1],
    ]);
  });
});
