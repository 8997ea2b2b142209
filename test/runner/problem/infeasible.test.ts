import { describe, expect, test } from 'vitest';
import { readVerdict } from '../../../runner/problem/validator/reading.js';
import { canSandbox, setCompetition, shell } from '../../support/competition.js';
import { itcJson } from '../../support/itc.js';
import { PROBLEM, validatedCompetition } from '../../support/validated.js';

test.each(['-1', '-0.5'])('an infeasibility of %s is invalid', (number) => {
  const { verdict } = readVerdict({ objective: 'cost (\\d+)', infeasibility: 'hard (\\S+)' }, `hard ${number}\ncost 5`);
  expect(verdict).toEqual({
    solution: 'invalid',
    reason: expect.stringContaining(`negative infeasibility, ${number}`),
  });
});

describe.skipIf(!canSandbox)('an infeasible solution', () => {
  test('is ranked by its cost, or with "infeasible: fail" ties for last', async () => {
    const outputs = { feasible: '0 900', barely: '1 5', badly: '2 1', invalid: 'nonsense' };
    const solvers = Object.entries(outputs).map(([name, output]) => shell(name, `echo ${output} > "$2"`));
    const cwd = validatedCompetition({ solvers, problem: { ...PROBLEM, infeasible: 'fail' } });
    const ranks = async (command) =>
      Object.fromEntries(
        (await itcJson([command], { cwd })).standings.map(({ solver, averageRank }) => [solver, averageRank]),
      );
    expect(await ranks('run')).toEqual({ feasible: 1, barely: 3, badly: 3, invalid: 3 });
    setCompetition(cwd, { solvers, problem: PROBLEM, instances: ['i.txt'] });
    expect(await ranks('leaderboard')).toEqual({ feasible: 1, barely: 2, badly: 3, invalid: 4 });
  });
});
