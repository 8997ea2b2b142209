import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readArrivals } from '../../../runner/competition/arrivals.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { asInstalled, bundleFolders } from '../../../runner/submissions/bundled.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { storedInFormat } from './released.js';

const hashes = async (cwd, ...flags) =>
  Object.fromEntries((await itcJson(['results', ...flags], { cwd })).map((row) => [row.solver, row.submissionHash]));

test('a sealed competition of 0.2 finishes with the bundled solvers that it sealed, and its site verifies', async () => {
  const cwd = storedInFormat('2-bundled');
  expect((await itcJson(['status'], { cwd })).changes).toEqual([]);
  const { code, stderr } = await itc(['run'], { cwd });
  expect([code, stderr]).toEqual([0, expect.not.stringMatching(/changed|seal/)]);
  expect((await hashes(cwd)).anneal).toBe((await hashes(cwd, '--replaced')).anneal);
  expect((await itcJson(['history'], { cwd })).map(({ event }) => event)).toEqual(['seal', 'defer', 'rejudge']);
  await itc(['report', '--out', 'site'], { cwd });
  const findings = await itcJson(['verify', 'site', '--seal', 'seal.json'], { cwd });
  expect(findings.filter(({ status }) => status !== 'ok')).toEqual([]);
});

test('a competition of 0.1 keeps its bundled solver too', async () => {
  const cwd = folderWith();
  cpSync(join(import.meta.dirname, '../../runner/slurm/format-1'), cwd, { recursive: true });
  const [{ hash }] = JSON.parse(
    readFileSync(join(cwd, 'results.db.slurm/itc-ffb8b36305f9/batch.json'), 'utf8'),
  ).setup.submissions.filter(({ builtin }) => builtin);
  const findings = await itcJson(['check', '--solver', 'greedy', '--time-limit', '1'], { cwd });
  expect(findings[0].hash).toBe(hash);
});

test("a new database gets today's bundled solvers", async () => {
  const cwd = storedInFormat('2-bundled');
  const released = await hashes(cwd);
  rmSync(join(cwd, 'results.db'));
  await itc(['run'], { cwd });
  const { submissions } = await readArrivals(readCompetition(cwd));
  expect(await hashes(cwd)).toEqual(Object.fromEntries(submissions.map(({ name, hash }) => [name, hash])));
  expect(submissions.map(({ hash }) => hash)).not.toContain(released.greedy);
});

test("a queued task finds the bundled solver that was submitted, and else runs today's under its own hash", async () => {
  const cwd = storedInFormat('2-bundled');
  const today = (await readArrivals(readCompetition(cwd), undefined, 'greedy')).submissions[0];
  const hash = (await hashes(cwd)).greedy;
  expect(await asInstalled({ ...today, hash })).toMatchObject({ hash, program: { dir: bundleFolders('greedy')[1] } });
  expect(await asInstalled({ ...today, hash: 'unknown' })).toMatchObject({ hash: today.hash, program: today.program });
});
