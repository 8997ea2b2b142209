import { expect, test } from 'vitest';
import { formatLeaderboard, leaderboardOf } from '../../../results/leaderboard/leaderboard.js';
import { roundedCost } from '../../../results/ranking/cost-order.js';
import { Site } from '../../../results/report/site.js';
import { contestUnder, placesOf } from './rules.js';

test.each([
  [1.005, 2, 1.01],
  [-1.005, 2, -1.01],
  [0.6499999999999999, 1, 0.7],
  [0.649, 1, 0.6],
  [-0.4, 0, 0],
  [9007199254740991, 6, 9007199254740991],
])('%d to %d decimals is %d', (objective, decimals, rounded) => {
  expect(roundedCost({ infeasibility: 0, objective }, { decimals }).objective).toBe(rounded);
});

test('rounding evens out infeasibilities, and makes none of them 0', () => {
  expect(placesOf(contestUnder({ decimals: 0 }, ['0.4/1 9 2.1/1 1.9/2']))).toBe('b 1, a 2, c 3, d 4');
});

test('when maximizing, less infeasibility still comes first, and bests and records are the greatest', async () => {
  const contest = contestUnder({ maximize: true }, ['5 12 1/99 | 7 3 1/99'], { known: ['10'] });
  const { costs } = await leaderboardOf(contest, { costs: true });
  expect(placesOf(contest)).toBe('a 1, b 1, c 3');
  expect(new Site(contest, {}).showing('i0', 'a').best.verdict.objective).toBe(7);
  expect(costs.map(({ best, isBest, isRecord }) => [best.objective, isBest, isRecord])).toEqual([
    [7, false, false],
    [12, true, true],
    [99, false, false],
  ]);
});

test('noise ties with decimals, and without them costs that rank apart do not look alike', async () => {
  const rows = ['0.6000000000000001 0.6', '0.30000000000000004 1'];
  const table = (rules) => formatLeaderboard(contestUnder(rules, rows), { format: 'markdown', costs: true });
  expect(await table({ decimals: 6 })).toContain('| i0 | **0.6** | **0.6** |');
  expect(await table({})).toContain('| i0 | 0.6000000000000001 | **0.6** |\n| i1 | **0.3** | 1 |');
});
