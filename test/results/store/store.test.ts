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

test('a run whose files cannot be stored is not stored at all', async () => {
  await withStore(join(folderWith(), 'results.db'), 'write', ({ runs }) => {
    expect(() => runs.add(recordOf(), { ...files, stdout: null })).toThrow(/NOT NULL/);
    expect(runs.list()).toEqual([]);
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
