import { describe, expect, test } from 'vitest';
import { formatLeaderboard, leaderboardOf } from '../../../results/leaderboard/leaderboard.js';
import { formulaFault, parseFormula } from '../../../results/ranking/expression.js';
import { contestUnder, formula, placesOf, scoresOf } from './rules.js';

const scores = (ranking, rows, { known, ...rules } = {}) =>
  scoresOf(contestUnder({ ranking, ...rules }, rows, { known }));

describe('the text', () => {
  test.each([
    ['1 + 2 * cost - best / 4', 8.5],
    ['-(cost - worst) + +1e1', 14],
    ['worst - cost - best', 2],
    ['min(cost, best, 3) + max(cost, worst)', 10],
    ['log(worst) / log(best)', 3],
    ['(cost < 4) + 2 * (cost <= 4) + 4 * (cost > 4) + 8 * (cost >= 4) + 16 * (cost == 4) + 32 * (cost != 4)', 26],
    ['cost > 5 ? 1 : cost > 3 ? 2 : 3', 2],
    ['cost == 4 ? 7 : 0 / 0', 7],
    ['0 / 0 < 1 ? 1 : 2', NaN],
  ])('%s gives %d', (text, value) => {
    expect(parseFormula(text).evaluate({ cost: 4, best: 2, worst: 8 })).toBe(value);
  });

  test.each([
    ['(best + 1 / cost', /Unclosed \(/],
    ['bets / cost', /"bets" is unknown. Did you mean "best"/],
    ['cost ^ 2', /there is no "\^"/],
    ['sqrt(cost)', /no function "sqrt"/],
    ['log(cost, 2)', /log takes one value/],
    ['min(cost)', /min takes two or more/],
    ['0 < cost < 7 ? 1 : 0', /cannot be chained/],
    ['100 best', /not one expression/],
    ['process.exit(1)', /cannot be read/],
    ['constructor', /"constructor" is unknown/],
    ['"1"', /not one expression/],
    [`${'('.repeat(5000)}1`, /longer than 1000/],
  ])('case %# is refused', (text, message) => {
    expect(formulaFault(text)).toMatch(message);
  });
});

test('best and worst are over the feasible results that are not excluded, in each case alone', () => {
  const rows = ['4 8 1/0 X1 F | 5 6 1/99 X99 F'];
  expect(scores(formula('best', { total: 'sum', failure: -1 }), rows)).toEqual([9, 9, -2, null, -2]);
  expect(scores(formula('worst', { total: 'sum' }), rows)).toEqual([14, 14, 0, null, 0]);
});

test('best takes in a best known cost that is better and feasible, and worst never does', () => {
  const of = (text, known, more) => scores(formula(text), ['4 8'], { known: [known], ...more })[0];
  expect([of('best', '3'), of('best', '5'), of('best', '1/0'), of('worst', '9')]).toEqual([3, 4, 4, 8]);
  expect(of('best', '3.04', { decimals: 1 })).toBe(3);
  expect([of('best', '9', { maximize: true }), of('best', '3', { maximize: true })]).toEqual([9, 8]);
});

test('costs keep their sign when maximizing', () => {
  expect(scores(formula('cost / best + worst'), ['12 3'], { maximize: true })).toEqual([4, 3.25]);
});

test("the totals, with a contributor's sum scaled to all the cases", () => {
  const rows = ['2 4', '8 F', 'X1 16'];
  expect(scores(formula('cost', { failure: 1 }), rows)).toEqual([5, 7]);
  expect(scores(formula('cost', { failure: 1, total: 'sum' }), rows)).toEqual([15, 21]);
  const means = scores(formula('cost', { failure: 1, total: 'geometric-mean' }), rows);
  expect(means).toEqual([expect.closeTo(4, 12), expect.closeTo(4, 12)]);
  expect(placesOf(contestUnder({ ranking: formula('cost', { failure: 1, total: 'geometric-mean' }) }, rows))).toMatch(
    /^\w 1, \w 1$/,
  );
  expect(scores(formula('cost', { total: 'geometric-mean' }), rows)[1]).toBe(0);
});

test('better says who wins, and a solver without a case is last either way', () => {
  const places = (better) => placesOf(contestUnder({ ranking: formula('cost', { better }) }, ['X5 -1 2']));
  expect([places('higher'), places('lower')]).toEqual(['c 1, b 2, a 3', 'b 1, c 2, a 3']);
});

test('whole numbers that differ in their last digit do not tie, and scores that rank apart look apart', async () => {
  const ranking = formula('cost');
  expect(placesOf(contestUnder({ ranking }, ['9000000000000000 9000000000000001']))).toBe('b 1, a 2');
  const table = await formatLeaderboard(contestUnder({ ranking }, ['0.75001 0.75002']), { format: 'markdown' });
  expect(table).toMatch(/0\.75002[^]*0\.75001/);
});

test.each([
  ['best / cost', {}, /"best \/ cost" gives no number for "b" on "i1", seed 2, where cost is 0, best 0 and worst 3/],
  ['1 / cost', {}, /gives Infinity for "b" on "i1", seed 2/],
  ['log(cost)', {}, /gives -Infinity for "b"/],
  ['cost - 1', { total: 'geometric-mean' }, /gives -1 for "b" on "i1", seed 2.*geometric mean takes nothing below 0/],
])('%s is refused, with the case', (text, more, message) => {
  expect(() => scores(formula(text, more), ['1 2 | 1 2', '1 2 | 3 0'])).toThrow(message);
});

test('standings that might have been are left out where the formula fails only for them', async () => {
  const contest = contestUnder({ ranking: formula('1 / cost') }, ['1 2 0', 'X0 2 1'], { baselines: 1 });
  const { standings, baselines, statistics } = await leaderboardOf(contest, { statistics: true });
  expect([standings.map(({ score }) => score), baselines]).toEqual([[1, 0.5], []]);
  expect(statistics.summary.at(-1)).toMatch(/excluded results are left out: the formula gives no number/);
});
