import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, itc, itcJson } from '../../support/itc.js';

test('a competition stored in format 1 opens whole, with nothing changed and nothing left to run', async () => {
  const cwd = folderWith();
  cpSync(join(import.meta.dirname, 'format-1'), cwd, { recursive: true });
  expect(await itc(['run'], { cwd })).toMatchObject({ code: 0, stderr: 'Nothing left to run.\n' });
  const results = await itcJson(['results'], { cwd });
  expect(results.map(({ solver, outcome, objective }) => `${solver} ${outcome} ${objective}`)).toEqual([
    'a finished 1',
    'b crash null',
    'a finished 1',
    'b crash null',
  ]);
  expect(results).toMatchObject(Array(4).fill({ savedAtSeconds: null, late: null, abandonedAttempts: 0 }));
  expect(await itc(['leaderboard', '--at', '1'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no saves/),
  });
  expect(await itcJson(['results', '--replaced'], { cwd })).toHaveLength(2);
  expect(
    (await itc(['logs', '--solver', 'a', '--seed', String(results[0].seed), '--show', 'stdout'], { cwd })).stdout,
  ).toBe('hello\n');
});
