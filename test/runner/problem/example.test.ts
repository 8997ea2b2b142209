import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { canSandbox } from '../../support/competition.js';
import { folderWith, itc, itcJson, writeFiles } from '../../support/itc.js';

describe.skipIf(!canSandbox)('the example of another problem', () => {
  const cwd = folderWith();
  const places = ({ standings }) => standings.map(({ solver, averageRank }) => `${solver} ${averageRank}`);

  async function doubts(...args) {
    const findings = JSON.parse((await itc(['verify', '--format', 'json', ...args], { cwd })).stdout);
    return findings.filter(({ status }) => status !== 'ok').map(({ check, status }) => `${check} ${status}`);
  }

  beforeAll(async () => {
    expect((await itc(['init', '.', '--problem'], { cwd })).code).toBe(0);
    // One seed is enough here.
    const file = join(cwd, 'competition.yaml');
    writeFileSync(file, readFileSync(file, 'utf8').replace('seeds: 2', 'seeds: 1'));
  });

  test('runs from init to a verified report, and a changed validator is noticed and mended', async () => {
    await itc(['seal', '--out', 'seal.json'], { cwd });
    expect(places(await itcJson(['run'], { cwd }))).toEqual(['annealing 1', 'greedy 2']);
    const greedy = ['results', '--solver', 'greedy', '--instance', 'arts'];
    expect(await itcJson(greedy, { cwd })).toMatchObject([{ infeasibility: 0, objective: 30.625 }]);
    expect((await itcJson(['results', '--saves', '--solver', 'annealing'], { cwd })).length).toBeGreaterThan(3);
    expect((await itc(['report', '--out', 'site'], { cwd })).code).toBe(0);
    expect(await doubts('site', '--seal', 'seal.json', '--validator', 'validator')).toEqual([]);
    expect(await doubts('site', '--seal', 'seal.json')).toEqual(['costs fail']);
    expect(await itc(['export', '--out', 'cup.xml'], { cwd })).toMatchObject({
      stderr: expect.stringContaining('Only an XHSTT'),
    });

    const validator = join(cwd, 'validator/validate.mjs');
    writeFileSync(validator, readFileSync(validator, 'utf8').replace('cost / students.length', 'cost / 10'));
    expect(await itc(['run'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/validator changed.*validate.mjs edited/),
    });
    expect(await doubts('site', '--seal', 'seal.json', '--validator', '.')).toEqual([
      'validator warn',
      ...Array(6).fill('costs fail'),
    ]);
    expect((await itc(['rejudge', '--rescore', '--apply'], { cwd })).code).toBe(0);
    expect(await itcJson(greedy, { cwd })).toMatchObject([{ objective: 245 }]);
  });

  test('has a handed-in round, which takes files alone or in a zip, and awards prizes against a table', async () => {
    const solve = (solver, instance) => {
      const args = [`solvers/${solver}/solver.mjs`, `instances/${instance}.exam`, `${instance}.sol`, '9', '1'];
      execFileSync(process.execPath, args, { cwd });
      return readFileSync(join(cwd, `${instance}.sol`));
    };
    const entry = {
      'entry/sol_ARTS.txt': solve('annealing', 'arts'),
      'entry/science.sol': solve('greedy', 'science'),
      'entry/README': Buffer.from(''),
    };
    writeFiles(cwd, { 'entry.zip': zipSync(entry) });
    solve('greedy', 'arts');
    expect((await itc(['submit', 'arts.sol', 'handed-in.yaml', '--team', 'team-a'], { cwd })).code).toBe(0);
    expect(await itc(['submit', 'entry.zip', 'handed-in.yaml', '--team', 'team-b'], { cwd })).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/README: Passed over/),
    });
    expect(places(await itcJson(['leaderboard', 'handed-in.yaml'], { cwd }))).toEqual(['team-b 1', 'team-a 2']);

    const file = join(cwd, 'handed-in.yaml');
    writeFileSync(file, readFileSync(file, 'utf8').replace('round: 3', 'round: 1'));
    appendFileSync(file, 'bestKnown: records.csv\n');
    writeFiles(cwd, { 'records.csv': 'instance,infeasibility,objective\narts,0,9000.5\nscience,0,0.5\n' });
    const { awards } = await itcJson(['leaderboard', 'handed-in.yaml'], { cwd });
    expect(awards.map(({ instance, bestKnown, winner }) => [instance, bestKnown?.objective, winner?.solver])).toEqual([
      ['arts', 9000.5, 'team-b'],
      ['medicine', undefined, undefined],
      ['science', 0.5, undefined],
    ]);
    expect((await itc(['report', 'handed-in.yaml', '--out', 'open'], { cwd })).code).toBe(0);
    expect(await doubts('open', '--validator', 'validator', '--', 'node', 'validate.mjs')).toEqual(['seal warn']);
    const data = join(cwd, 'open/data/results.json');
    writeFileSync(data, readFileSync(data, 'utf8').replace('"objective": 0.5', '"objective": 1e9'));
    expect(await doubts('open', '--validator', 'validator')).toContain('standings fail');
  });
});
