import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { SILENT_VALIDATOR, silenceAmong } from '../../../results/silent-validator.js';
import { readVerdict } from '../../../runner/problem/validator/reading.js';
import { canSandbox, processesWith, shell, solverRuns, until } from '../../support/competition.js';
import { costsOf, setValidated, spinUntil, validatedWith, VALIDATOR } from '../../support/cost-line.js';
import { folderWith, itc, itcJson, startItc, writeFiles } from '../../support/itc.js';

const said = (printed) => readVerdict({ objective: 'Cost (\\S+)', invalid: '^ERROR' }, printed).verdict;
const link = { solution: 'invalid', reason: 'The output is a symbolic link, not a regular file.' };

test.each([
  ['gave no cost', [said('oops'), { solution: 'missing' }, link], /no cost.*\noops/],
  ['gave none that can be read', [said('Cost nan')], /not a number/],
  ['gave one cost', [said('oops'), said('Cost 1')], undefined],
  ['rejected one output', [said('ERROR'), said('oops')], undefined],
  ['was never asked', [{ solution: 'missing' }, link], undefined],
])('whether a validator that %s may be broken', (_, verdicts, reason) => {
  expect(silenceAmong(verdicts)).toEqual(reason && expect.stringMatching(reason));
});

describe.skipIf(!canSandbox)('a validator that the host cannot run properly', () => {
  test('is named with its last lines, and once the host is mended a rescore mends every result', async () => {
    const host = folderWith();
    const saves = 'for n in 9 8; do echo $n > "$2"; sleep 0.2; done';
    const settings = {
      ...{ timeLimit: 1, grace: 20 },
      problem: { validator: { dir: 'validator', command: ['./check'], mounts: [host] } },
      solvers: [
        shell('finishes', saves),
        shell('crashes', `${saves}; echo 7x > "$2"; kill -SEGV $$`),
        shell('late', `${saves}; echo 7x > "$2"; ${spinUntil(1.1)}; echo 6 > "$2"; sleep 0.2; : > "$2"; exit 1`),
      ],
    };
    const check = VALIDATOR.replace('\n', `\n[ -e ${host}/package ] || { echo 'No such package' >&2; exit 1; }\n`);
    const cwd = validatedWith(settings, { 'validator/check': check });
    for (let times = 0; times < 2; times++)
      expect(await itc(['run'], { cwd })).toMatchObject({
        code: 1,
        stdout: expect.stringContaining(SILENT_VALIDATOR),
        stderr: expect.stringMatching(/last lines:\nNo such package\n.*itc rejudge --rescore/),
      });

    expect(await itc(['rejudge', '--rescore', '--apply'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/No such package\nNothing has changed/),
    });
    writeFiles(host, { package: '' });
    await itc(['rejudge', '--rescore', '--apply'], { cwd });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ finishes: 8, crashes: 8, late: 6 });
    expect((await itc(['logs', '--solver', 'crashes', '--show', 'validator'], { cwd })).stdout).toBe('Total cost = 8');
    expect((await itc(['logs', '--solver', 'crashes', '--show', 'output'], { cwd })).stdout).toBe('8\n');
    setValidated(cwd, { ...settings, lateSolutions: 'ignore' });
    expect(await itcJson(['run'], { cwd })).toMatchObject({ caveats: expect.not.arrayContaining([SILENT_VALIDATOR]) });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ finishes: 8, crashes: 8, late: 8 });
  });

  test('is asked again if it is killed from outside', async () => {
    const [gate, marker] = [folderWith(), randomUUID()];
    const hang = `[ -e ${gate}/open ] || exec sh -c 'sleep 600; : ${marker}'`;
    const problem = { validator: { dir: 'validator', command: ['./check'], mounts: [gate] } };
    const files = { 'validator/check': VALIDATOR.replace('\n', `\n${hang}\n`) };
    const cwd = validatedWith({ problem, solvers: [shell('a', 'echo 7 > "$2"')] }, files);
    const { done } = startItc(['run'], { cwd });
    await until(() => solverRuns(marker));
    writeFiles(gate, { open: '' });
    process.kill(processesWith(marker)[0].pid, 'SIGKILL');
    await done;
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ a: 7 });
  });

  test('loses no output over two rescores, and finds a save that was removed', async () => {
    const saves = 'for n in 9 8; do echo $n > "$2"; sleep 0.2; done';
    const solvers = [shell('removes', `${saves}; rm "$2"`), shell('overruns', `${saves}; ${spinUntil(1.1)}`)];
    const strict = { 'validator/check': VALIDATOR.replace("'' |", "'' | 8 |") };
    const cwd = validatedWith({ timeLimit: 1, grace: 20, lateSolutions: 'ignore', solvers }, strict);
    const after = async (...args) => (await itc(args, { cwd }), costsOf(await itcJson(['results'], { cwd })));
    expect(await after('run')).toEqual({ removes: 9, overruns: 9 });
    writeFiles(cwd, { 'validator/check': VALIDATOR });
    expect(await after('rejudge', '--rescore', '--apply')).toEqual({ removes: 8, overruns: 8 });
    writeFiles(cwd, strict);
    expect(await after('rejudge', '--rescore', '--apply')).toMatchObject({ overruns: 9 });
  });

  test('puts a caveat on solutions that were handed in', async () => {
    const cwd = validatedWith({ round: 3, solvers: [{ name: 'a' }] }, { 'validator/check': '#!/bin/sh', 'i.sol': '1' });
    expect((await itc(['submit', 'i.sol', '--team', 'a'], { cwd })).code).toBe(1);
    expect((await itcJson(['leaderboard'], { cwd })).caveats).toEqual([SILENT_VALIDATOR]);
  });
});
