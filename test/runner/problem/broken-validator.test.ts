import { describe, expect, test } from 'vitest';
import { SILENT_VALIDATOR, silenceAmong } from '../../../results/rounds/silent-validator.js';
import { readVerdict } from '../../../runner/problem/validator/reading.js';
import { canSandbox, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, writeFiles } from '../../support/itc.js';
import { costsOf, setValidated, spinUntil, validatedWith, VALIDATOR } from '../../support/validated.js';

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

    await itc(['rejudge', '--rescore'], { cwd });
    writeFiles(host, { package: '' });
    await itc(['rejudge', '--rescore', '--apply'], { cwd });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ finishes: 8, crashes: 8, late: 6 });
    expect((await itc(['logs', '--solver', 'crashes', '--show', 'validator'], { cwd })).stdout).toBe('Total cost = 8');
    expect((await itc(['logs', '--solver', 'crashes', '--show', 'output'], { cwd })).stdout).toBe('8\n');
    setValidated(cwd, { ...settings, lateSolutions: 'ignore' });
    expect(await itcJson(['run'], { cwd })).toMatchObject({ caveats: expect.not.arrayContaining([SILENT_VALIDATOR]) });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ finishes: 8, crashes: 8, late: 8 });
  });

  test('puts a caveat on solutions that were handed in', async () => {
    const cwd = validatedWith({ round: 3, solvers: [{ name: 'a' }] }, { 'validator/check': '#!/bin/sh', 'i.sol': '1' });
    expect((await itc(['submit', 'i.sol', '--team', 'a'], { cwd })).code).toBe(1);
    expect((await itcJson(['leaderboard'], { cwd })).caveats).toEqual([SILENT_VALIDATOR]);
  });
});
