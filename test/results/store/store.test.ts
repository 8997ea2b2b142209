import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { withStore } from '../../../results/store/store.js';
import { folderWith } from '../../support/itc.js';
import { recordOf } from '../../support/records.mjs';

const files = { output: gzipSync('out'), stdout: gzipSync(''), stderr: gzipSync('err') };

test('a run comes back whole, is stored once, and the database is one file afterwards', async () => {
  const folder = folderWith();
  const file = join(folder, 'results.db');
  const record = recordOf({ seed: Number.MAX_SAFE_INTEGER, objective: 2 ** 40, starved: true });
  const added = await withStore(file, 'write', ({ runs }) => [
    runs.add(record, files),
    runs.add({ ...record, objective: 1 }, files),
  ]);
  expect(added).toEqual([true, false]);
  await withStore(file, 'read', ({ runs }) => {
    expect(runs.list()).toEqual([{ ...record, id: 1, reason: null, hasSaves: false }]);
    expect(String(runs.file(1, 'stderr'))).toBe('err');
  });
  expect(readdirSync(folder)).toEqual(['results.db']);
});

test('a run keeps every field when it is spread, and costs come back to the last digit', async () => {
  const timely = { solution: 'valid', infeasibility: 0, objective: 1 / 3, savedAtSeconds: 1 };
  const records = [0.1 + 0.2, -1e-7 / 3, 2 ** 53 - 1, 1e300, 2 ** 63].map((objective, seed) =>
    recordOf({ seed, objective, late: true, timely, rescored: seed > 1, submissionHash: String(seed % 2).repeat(64) }),
  );
  await withStore(join(folderWith(), 'results.db'), 'write', ({ runs }) => {
    for (const record of records) runs.add(record, files);
    expect(runs.list()).toMatchObject(records);
    expect(runs.list().map((run) => ({ ...run }))).toMatchObject(records);
  });
});

test('abandoned attempts are counted once, on the next record of their run', async () => {
  await withStore(join(folderWith(), 'results.db'), 'write', ({ runs }) => {
    for (const token of ['x', 'x', null]) runs.attempts.abandon(recordOf(), 'lost', token);
    runs.add(recordOf({ seed: 2 }), files);
    runs.add(recordOf({ abandonedAttempts: 1 }), files);
    runs.add(recordOf(), files, 'staged');
    expect([...runs.list(), ...runs.list('staged')].map((run) => run.abandonedAttempts)).toEqual([0, 3, 0]);
  });
});

test('a damaged file names its run, and how to repeat it', async () => {
  await withStore(join(folderWith(), 'results.db'), 'write', ({ runs }) => {
    runs.add(recordOf(), { ...files, output: files.output.subarray(0, 15) });
    expect(() => runs.file(1, 'output')).toThrow(
      /output of a on School, seed 1 is damaged.*itc rejudge --solver "a" --instance "School" --seed 1 --apply/,
    );
  });
});

test('a run whose files cannot be stored is not stored at all', async () => {
  await withStore(join(folderWith(), 'results.db'), 'write', ({ runs }) => {
    expect(() => runs.add(recordOf(), { ...files, stdout: null })).toThrow(/NOT NULL/);
    expect(runs.list()).toEqual([]);
  });
});

test('a run that was listed and then rolled back is listed no more', async () => {
  await withStore(join(folderWith(), 'results.db'), 'write', (store) => {
    function addAndFail() {
      store.runs.add(recordOf(), files);
      expect(store.runs.list()).toHaveLength(1);
      throw new Error('Cut short');
    }
    expect(() => store.transaction(addAndFail)).toThrow('Cut short');
    expect(store.runs.list()).toEqual([]);
  });
});

test('reading a database that does not exist creates nothing', async () => {
  const folder = folderWith();
  expect(await withStore(join(folder, 'results.db'), 'read', ({ runs }) => runs.list())).toEqual([]);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['of a later release', 'PRAGMA user_version = 99', /format 99.*Update itc-harness/],
  ['of another program', 'PRAGMA application_id = 1', /belongs to another program/],
])('a database %s is refused', async (_, sql, message) => {
  const file = join(folderWith(), 'results.db');
  await withStore(file, 'write', () => undefined);
  new Database(file).exec(sql).close();
  await expect(withStore(file, 'write', () => undefined)).rejects.toThrow(message);
});
