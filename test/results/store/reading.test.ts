import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, copyFileSync, cpSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { closeDatabase, openDatabase } from '../../../results/store/database.js';
import { sha256 } from '../../../support/hash.js';
import { isRoot } from '../../support/competition.js';
import { folderWith, itc, root } from '../../support/itc.js';

const RELEASED = join(import.meta.dirname, 'format-1');
const [OWNER, COLLEAGUE] = [61001, 61002];

function released() {
  const folder = join(folderWith(), 'a ?#%41 é');
  cpSync(RELEASED, folder, { recursive: true });
  return { folder, file: join(folder, 'results.db') };
}

const bytesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.startsWith('results.db'))
    .map((name) => [name, sha256(readFileSync(join(folder, name)))]);

function seedsIn(file) {
  const db = openDatabase(file, 'read');
  try {
    return db.prepare('SELECT seed FROM seeds WHERE seed < 0').pluck().all();
  } finally {
    db.close();
  }
}

/** Another process that has run `sql` on the file, and stays until it is killed. */
async function writer(file, sql) {
  const script = `new (require('better-sqlite3'))(process.argv[1]).exec(process.argv[2]); console.log(); process.stdin.resume()`;
  const child = spawn(process.execPath, ['--eval', `globalThis.db = ${script}`, file, sql], { cwd: root });
  await once(child.stdout, 'data');
  return () => (child.kill('SIGKILL'), once(child, 'exit'));
}

const IN_THE_LOG = 'PRAGMA journal_mode = WAL; INSERT INTO seeds (seed) VALUES (-1)';
const HALF_DONE = `INSERT INTO seeds (seed) VALUES (-1); PRAGMA cache_size = 1; BEGIN; UPDATE seeds SET seed = -2 WHERE seed = -1;
  INSERT INTO cache VALUES ('large', hex(zeroblob(200000)))`;

const states = {
  'while a run is writing': (file) => writer(file, IN_THE_LOG),
  'after a kill': async (file) => void (await (await writer(file, IN_THE_LOG))()),
  'after a kill, without the index': async (file) => {
    await states['after a kill'](file);
    rmSync(`${file}-shm`);
  },
  'left in WAL mode without a log': (file) => void new Database(file).exec(IN_THE_LOG).close(),
  'after a kill in the middle of a transaction': async (file) => void (await (await writer(file, HALF_DONE))()),
};

test('a reader sees format 1 just as a writer upgrades it, and cannot write', () => {
  const { folder, file } = released();
  const before = bytesIn(folder);
  const reader = openDatabase(file, 'read');
  const upgraded = openDatabase(released().file, 'write');
  const tables = upgraded.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  const rowsOf = (db) => tables.map((table) => [table, db.prepare(`SELECT * FROM ${table}`).all()]);
  expect(rowsOf(reader)).toEqual(rowsOf(upgraded));
  const runs = `SELECT state, solver, seed, exit_code, signal, objective, rescored, late, has_saves, validator_hash
    FROM runs ORDER BY id`;
  expect(reader.prepare(runs).raw().all()).toEqual([
    ['replaced', 'b', 1768074737, 1, null, null, 0, null, 0, null],
    ['current', 'a', 1768074737, 0, null, 1, 0, null, 0, null],
    ['current', 'a', 701024384, 0, null, 1, 0, null, 0, null],
    ['replaced', 'b', 701024384, 1, null, null, 0, null, 0, null],
    ['current', 'b', 1768074737, 1, null, null, 0, null, 0, null],
    ['current', 'b', 701024384, 1, null, null, 0, null, 0, null],
  ]);
  expect(reader.prepare('SELECT id, file_name, best_objective FROM listed_instances').raw().all()).toEqual([
    ['School', 'instance.xml', 3],
  ]);
  expect(reader.prepare("SELECT key FROM cache WHERE key = 'rejudge preview'").all()).toEqual([]);
  expect(() => reader.exec('DELETE FROM cache')).toThrow(/readonly/);
  expect(bytesIn(folder)).toEqual(before);

  closeDatabase(openDatabase(file, 'write'));
  expect(rowsOf(reader)).toEqual(rowsOf(upgraded));
  [reader, upgraded].forEach((db) => db.close());
});

describe.each([1, 2])('a database of format %i', (format) => {
  test.each(Object.keys(states))('is read whole, and no byte changes, %s', async (state) => {
    const { folder, file } = released();
    if (format > 1) closeDatabase(openDatabase(file, 'write'));
    const kill = await states[state](file);
    try {
      const before = bytesIn(folder);
      expect(seedsIn(file)).toEqual([-1]);
      expect(bytesIn(folder)).toEqual(before);
    } finally {
      await kill?.();
    }
  });
});

test('a writer can start and finish while a reader is open, and the reader sees its work', async () => {
  const { file } = released();
  closeDatabase(openDatabase(file, 'write'));
  const reader = openDatabase(file, 'read');
  await states['after a kill'](file);
  expect(reader.prepare('SELECT min(seed) FROM seeds').pluck().get()).toBe(-1);
  reader.close();
});

describe.skipIf(!isRoot && !process.env.CI)('among users', () => {
  /** SQLite is loaded first, since the others may not be able to enter this checkout. */
  function openAs(uid, file, access) {
    const script = `const { openDatabase } = await import(${JSON.stringify(join(root, 'dist/results/store/database.js'))});
      openDatabase('/absent', 'read'); process.setgid(${uid}); process.setuid(${uid});
      try {
        const db = openDatabase(process.argv[1], '${access}');
        if ('${access}' === 'write') db.exec('DELETE FROM cache');
        console.log(db.prepare('SELECT min(seed) FROM seeds').pluck().get());
      } catch (error) { console.log(error.message); }`;
    return itc([script, file], { main: '--eval', launcher: [process.execPath, '--input-type=module'] });
  }

  test.each([
    ['after a kill', 0o555],
    ['while a run is writing', 0o555],
    ['left in WAL mode without a log', 0o555],
    ['left in WAL mode without a log', 0o777],
  ])('a colleague reads %s, in a folder of mode %i, and leaves nothing', async (state, mode) => {
    const folder = folderWith();
    const file = join(folder, 'results.db');
    copyFileSync(join(RELEASED, 'results.db'), file);
    const kill = await states[state](file);
    chmodSync(folder, mode);
    const before = bytesIn(folder);
    const { stdout } = await openAs(COLLEAGUE, file, 'read');
    const after = bytesIn(folder);
    await kill?.();
    expect([stdout, after]).toEqual(['-1\n', before]);
  });

  test("a writer's log belongs to the database's owner, and is as private as the database", () => {
    const { file } = released();
    chownSync(file, OWNER, OWNER);
    chmodSync(file, 0o600);
    const db = openDatabase(file, 'write');
    const stats = ['-wal', '-shm'].map((part) => statSync(file + part));
    closeDatabase(db);
    expect(stats.map(({ uid, mode }) => [uid, mode & 0o777])).toEqual(Array(2).fill([OWNER, 0o600]));
  });

  test('a colleague who tries to write is refused, and leaves nothing', async () => {
    const folder = folderWith();
    copyFileSync(join(RELEASED, 'results.db'), join(folder, 'results.db'));
    chmodSync(folder, 0o777);
    const { stdout } = await openAs(COLLEAGUE, join(folder, 'results.db'), 'write');
    expect([stdout, readdirSync(folder)]).toEqual([expect.stringMatching(/permission denied/), ['results.db']]);
  });

  test("an owner whom another program's files lock out is told which", async () => {
    const folder = folderWith({ 'results.db-shm': '', 'results.db-wal': '' });
    const file = join(folder, 'results.db');
    const other = released().file;
    states['left in WAL mode without a log'](other);
    copyFileSync(other, file);
    chmodSync(folder, 0o777);
    chownSync(file, OWNER, OWNER);
    expect((await openAs(OWNER, file, 'write')).stdout).toMatch(/Another user's program left .*results\.db-shm/);
  });
});
