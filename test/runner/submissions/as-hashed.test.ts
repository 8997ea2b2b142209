import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readArrivals } from '../../../runner/competition/arrivals.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { readValidator } from '../../../runner/competition/read-validator.js';
import { ValidatorJudge } from '../../../runner/problem/validator/judge.js';
import { movedIntoThePast } from '../../../runner/sandbox/copying/private-copy.js';
import { prepare } from '../../../runner/submissions/prepare.js';
import { onlyAsHashed } from '../../../runner/submissions/unchanged.js';
import { canSandbox, has, shell, solverRuns, until } from '../../support/competition.js';
import { costsOf, validatedWith } from '../../support/cost-line.js';
import { folderWith, itc, itcJson, startItc, writeFiles } from '../../support/itc.js';
import { runScript, sandboxOf } from '../sandbox/jobs.js';

async function hashed(files, keys = {}) {
  const cwd = validatedWith({ solvers: [{ name: 'a', dir: 'a', command: ['true'], ...keys }] }, files);
  const [submission] = (await readArrivals(readCompetition(cwd))).submissions;
  return { cwd, submission };
}

describe.skipIf(!canSandbox)('what runs is what was hashed', () => {
  describe.each(['proc', 'unconfined'])('under %s', (kind) => {
    const listing = (submission) =>
      runScript(kind, 'find . -type f -exec cat {} +; ls /itc/original', {
        dir: submission.program.dir,
        vetCopy: onlyAsHashed(submission),
      });

    test.each([
      ['edited', { 'a/lib/cost': '1' }],
      ['added', { 'a/more': '' }],
    ])('a program with a file that was %s does not start', async (_, edit) => {
      const { cwd, submission } = await hashed({ 'a/lib/cost': '9' });
      writeFiles(cwd, edit);
      await expect(listing(submission)).rejects.toThrow('The files of "a" changed');
    });

    test('a program starts with its links, and not once one leads elsewhere', async () => {
      const { cwd } = await hashed({ 'a/cost': '9' });
      const pointTo = (target) => execFileSync('ln', ['-sfn', target, join(cwd, 'a/link')]);
      pointTo('cost');
      const [submission] = (await readArrivals(readCompetition(cwd))).submissions;
      expect(await listing(submission)).toMatchObject({ stdout: '9' });
      pointTo('other');
      await expect(listing(submission)).rejects.toThrow('changed');
    });

    test('litter, which is not hashed, is out of its sight', async () => {
      const { submission } = await hashed({ 'a/cost': '9', 'a/._cost': '1', 'a/lib/__MACOSX/cost': '2' });
      expect(await listing(submission)).toMatchObject({ stdout: '9' });
    });
  });

  test('an edit while a rival runs, undone while the solver itself would, gains nothing', async () => {
    const [gate, marker] = [folderWith(), randomUUID()];
    const waitFor = (name) => `until [ -e ${gate}/${name} ]; do sleep 0.05; done # ${marker}-${name}`;
    const solvers = [shell('a', `cp cost "$2"; ${waitFor('undone')}`, { dir: 'a' }), shell('b', waitFor('edited'))];
    const settings = { timeLimit: 60, solvers: solvers.map((solver) => ({ ...solver, mounts: [gate] })) };
    const cwd = validatedWith(settings, { 'a/cost': '9' });
    const { output, done } = startItc(['run', '--jobs', '1'], { cwd });
    await until(() => solverRuns(`${marker}-edited`));
    writeFiles(cwd, { 'a/cost': '1' });
    writeFiles(gate, { edited: '' });
    await until(() => solverRuns(`${marker}-undone`) || output.stderr.includes('stays pending'));
    writeFiles(cwd, { 'a/cost': '9' });
    writeFiles(gate, { undone: '' });
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/files of "a" changed/) });
    await itc(['run'], { cwd });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ a: 9, b: 'missing' });
  });

  test('nor does an edited validator start, or a build from edited files', async () => {
    const { cwd, submission } = await hashed({ 'a/source': '9' }, { build: ['true'] });
    const competition = readCompetition(cwd);
    const [sandbox, validator] = [await sandboxOf('proc'), await readValidator(competition)];
    writeFiles(cwd, { 'a/source': '1', 'validator/check': '#!/bin/sh\necho Total cost = 0' });
    const judge = new ValidatorJudge(competition.settings.problem, { sandbox, validator });
    await expect(judge.judge({ fileName: 'i', content: Buffer.from('') }, Buffer.from('5'))).rejects.toThrow(
      'The files of the validator changed',
    );
    const place = { folder: folderWith(), sandbox: async () => sandbox, tell() {} };
    await expect(prepare(submission, place)).rejects.toThrow('Its files changed');
  });
});

test('times in the future move into the past in their order, and push only those that are in the way', () => {
  expect([...movedIntoThePast([50_000, 9500, 2000, 20_000, 50_000, 7500], 10_000)]).toEqual([
    [50_000, 9000],
    [20_000, 8000],
    [9500, 7000],
    [7500, 6000],
  ]);
  expect(movedIntoThePast([9999, 2000], 10_000).size).toBe(0);
});

test.skipIf(!canSandbox || !has('make', 'zip'))('make builds a folder or a zip whose dates lie ahead', async () => {
  // Its rule for `shipped` fails, so that file must stay newer than the source.
  const makefile = `ifeq ($(MAKE_RESTARTS),4)\n$(error restarts)\nendif
cost: shipped\n\tcp shipped cost\nshipped: source\n\tfalse\nrules: source\n\ttouch rules\n-include rules\n`;
  const solver = (name, dir) => shell(name, 'cp cost "$2"', { dir, build: ['make'] });
  const files = { 'entry/Makefile': makefile, 'entry/source': '', 'entry/shipped': '2' };
  const cwd = validatedWith({ solvers: [solver('zip', 'entry.zip'), solver('folder', 'folder')] }, files);
  cpSync(join(cwd, 'entry'), join(cwd, 'folder'), { recursive: true });
  writeFiles(cwd, { 'folder/other': '' });
  const now = Date.now() / 1000;
  for (const [name, time] of Object.entries({ source: now - 60, shipped: now })) {
    utimesSync(join(cwd, 'entry', name), time, time);
    utimesSync(join(cwd, 'folder', name), time, time + 86_400);
  }
  execFileSync('zip', ['-qrX', 'entry.zip', 'entry'], { cwd, env: { ...process.env, TZ: 'JST-9' } });
  expect(await itc(['run'], { cwd, env: { TZ: 'UTC' } })).toMatchObject({ code: 0 });
  expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ zip: 2, folder: 2 });
});
