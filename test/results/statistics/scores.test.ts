/** The statistics under points and formulas. */
import { expect, test } from 'vitest';
import { standingsOf } from '../../../results/ranking/standings.js';
import { findings } from '../../../results/statistics/in-words.js';
import { statisticsOf } from '../../../results/statistics/statistics.js';
import { contestUnder, formula, points, set } from '../ranking/rules.js';

test('the intervals and chances are those of the score', () => {
  // Of two instances a resample draws the first twice, one of each, or the second twice: 1/4, 1/2 and 1/4 of the time.
  const rules = { ranking: points([10, 7]), sets: [set('late', ['i1'], { points: [25, 18] })] };
  const { estimates, winners } = statisticsOf(contestUnder(rules, ['1 2', '2 1']));
  expect([winners, estimates]).toEqual([
    ['b'],
    [
      { solver: 'b', low: 14, high: 50, chanceOfFirst: expect.closeTo(0.75, 1) },
      { solver: 'a', low: 20, high: 36, chanceOfFirst: expect.closeTo(0.25, 1) },
    ],
  ]);
});

test("a contributor's resampled sum is scaled by what that resample has on offer", () => {
  const rules = { ranking: points([10, 7]), sets: [set('late', ['i1'], { points: [25, 18] })] };
  const { estimates } = statisticsOf(contestUnder(rules, ['2 1', 'X1 1']));
  expect(estimates[1]).toEqual({ solver: 'a', low: 14, high: 24.5, chanceOfFirst: 0 });
});

test('a pair is tested on its differences in score, and the Friedman test is left out, which is said', () => {
  // a is better by 1 to 6 on six instances, and worse by 100 on one: the signed ranks are 21 against 7.
  const rows = ['9 10', '8 10', '7 10', '6 10', '5 10', '4 10', '110 10'];
  const statistics = statisticsOf(contestUnder({ ranking: formula('cost', { better: 'lower' }) }, rows));
  expect(statistics).toMatchObject({
    ranking: 'formula',
    friedman: null,
    pairs: [{ solver: 'b', opponent: 'a', wins: 1, ties: 0, losses: 6, pValue: 38 / 128 }],
    decisiveInstances: [{ instance: 'i6', winners: ['a'] }],
  });
  expect(findings(statistics)).toContainEqual(expect.stringMatching(/^The Friedman test is left out/));
});

test('under a geometric mean ratios are compared, and a score of 0 spoils nothing', () => {
  const rows = ['20 10', '30 10', '40 10', '50 10', '60 10', '1000 1100', 'F F'];
  const contest = contestUnder({ ranking: formula('cost', { total: 'geometric-mean' }) }, rows);
  const { pairs, decisiveInstances, estimates } = statisticsOf(contest);
  expect(standingsOf(contest).map(({ score }) => score)).toEqual([0, 0]);
  // The one loss is the smallest ratio, although it is the largest difference.
  expect(pairs).toMatchObject([{ ties: 1, pValue: 4 / 64 }]);
  expect(decisiveInstances).toEqual([{ instance: 'i6', winners: ['a'] }]);
  expect(estimates.every(({ low, high }) => low === 0 && high > 10)).toBe(true);
});

test('the standings without exclusions follow the rule', () => {
  const { standingsWithoutExclusions } = statisticsOf(contestUnder({ ranking: points([10, 7]) }, ['X1 2', '2 2']));
  expect(standingsWithoutExclusions.map(({ score }) => score)).toEqual([18.5, 15.5]);
});

test('every seed of an instance is on offer in a resample', () => {
  const [winner] = statisticsOf(contestUnder({ ranking: points([10, 7]) }, ['1 2 | 1 2', '1 2 | 1 2'])).estimates;
  expect(winner).toMatchObject({ low: 40, high: 40 });
});

test.each([
  ['mean', '0.1 0.2 | 0.3 0.2'],
  ['geometric-mean', '2 1 | 5 10'],
])('under a %s, differences that cancel are no margin', (total, row) => {
  const rows = [...Array(5).fill('1 2 | 1 2'), row];
  const { pairs } = statisticsOf(contestUnder({ ranking: formula('cost', { total }) }, rows));
  expect(pairs).toMatchObject([{ pValue: 2 / 32, better: null }]);
});

test('margins that differ only by the noise of arithmetic share their rank', () => {
  // The sizes are 0.1, 0.1 and 1, and the ranks 1.5, 1.5 and 3. Three of the eight signings give 1.5 or less.
  const { pairs } = statisticsOf(contestUnder({ ranking: formula('cost') }, ['100000.1 100000', '0.1 0.2', '1 2']));
  expect(pairs[0].pValue).toBe(6 / 8);
  const mirrored = statisticsOf(contestUnder({ ranking: formula('cost') }, ['100000 100000.1', '0.2 0.1', '1 2']));
  expect(mirrored.pairs[0].pValue).toBe(6 / 8);
});

test('so do thirds of scores of different sizes', () => {
  const { pairs } = statisticsOf(contestUnder({ ranking: formula('cost / 3') }, ['1 2', '3002 3001', '3 6']));
  const mirrored = statisticsOf(contestUnder({ ranking: formula('cost / 3') }, ['2 1', '3001 3002', '3 6']));
  expect([pairs[0].pValue, mirrored.pairs[0].pValue]).toEqual([6 / 8, 6 / 8]);
});
