import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { withStore } from '../../../results/store/store.js';
import { readArrivals } from '../../../runner/competition/arrivals.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { sealCompetition } from '../../../runner/library/library.js';
import { canSandbox } from '../../support/competition.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { storedInFormat } from './released.js';

const costsOf = (results) => results.map(({ solver, instance, objective }) => `${solver} ${instance} ${objective}`);
const COSTS = ['small', 'set'].flatMap((id) => [`late ${id} 30`, `windows ${id} 20`, `sparse ${id} 40`]);

async function filesOfArchives(cwd) {
  const competition = readCompetition(cwd);
  const { submissions } = await withStore(competition.database, 'read', ({ catalog }) =>
    readArrivals(competition, catalog),
  );
  return submissions.flatMap(({ contents }) => Object.keys(contents.fileFacts)).filter((fact) => !/solver/.test(fact));
}

describe.skipIf(!canSandbox)('a competition stored in format 2', () => {
  test('opens whole, with nothing changed and nothing left to run, and its seal opens', async () => {
    const cwd = storedInFormat(2);
    const [results, history] = await Promise.all(['results', 'history'].map((command) => itcJson([command], { cwd })));
    expect(costsOf(results)).toEqual(COSTS);
    expect(await itc(['run'], { cwd })).toMatchObject({ code: 0, stderr: 'Nothing left to run.\n' });
    expect(await itcJson(['results'], { cwd })).toEqual(results);
    expect(await itcJson(['history'], { cwd })).toEqual(history);
    expect(await itc(['report', '--out', 'site'], { cwd })).toMatchObject({ code: 0 });
    const findings = await itcJson(['verify', 'site', '--seal', 'seal.json', '--validator', '.'], { cwd });
    expect(findings.filter(({ status }) => status !== 'ok')).toEqual([]);
    expect(findings.find(({ check }) => check === 'seal').message).toMatch(
      /The seal dated 2026-12-24T16:25:19.540Z opens/,
    );
  });

  test('has its late saves, which count once the rule says so', async () => {
    const cwd = storedInFormat(2);
    const file = join(cwd, 'competition.yaml');
    writeFileSync(file, readFileSync(file, 'utf8').replace('lateSolutions: ignore', 'lateSolutions: count'));
    expect(await itcJson(['results', '--solver', 'late'], { cwd })).toMatchObject(
      Array(2).fill({ objective: 10, late: true }),
    );
  });

  test('makes its missing runs from the versions that it has, also in a folder named ~', async () => {
    const cwd = storedInFormat(2);
    const [file, database] = [join(cwd, 'competition.yaml'), join(cwd, '~/cup.db')];
    mkdirSync(join(cwd, '~'));
    renameSync(join(cwd, 'results.db'), database);
    writeFileSync(file, `${readFileSync(file, 'utf8')}database: ~/cup.db\n`);
    new Database(database).exec("DELETE FROM runs WHERE solver <> 'late' AND instance = 'set'").close();
    const options = { cwd, env: { HOME: folderWith() } };
    const { code, stderr } = await itc(['run'], options);
    expect([code, stderr]).toEqual([0, expect.stringMatching(/"windows": It is unpacked as it was[^]*\[2\/2\]/)]);
    expect(stderr).not.toMatch(/changed|seal/);
    expect(costsOf(await itcJson(['results'], options))).toEqual(COSTS);
  });
});

test.each([2, '2-bundled'])(
  'sealing format %s again gives the seal that was published, to the byte',
  async (format) => {
    const cwd = storedInFormat(format);
    expect((await sealCompetition(cwd)).text).toBe(readFileSync(join(cwd, 'seal.json'), 'utf8'));
  },
);

test('an archive keeps its reading by a seal alone, and is read truly where nothing is on record', async () => {
  const cwd = storedInFormat(2);
  const forget = (table) => new Database(join(cwd, 'results.db')).exec(`DELETE FROM ${table}`).close();
  forget('versions');
  expect(await filesOfArchives(cwd)).toEqual(['file l\ufffdsung.txt', 'file GNUSparseFile.0/table']);
  forget('seals');
  expect(await filesOfArchives(cwd)).toEqual(['file lösung.txt', 'file table']);
});
