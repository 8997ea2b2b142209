import { expect, test } from 'vitest';
import { rankCompetitors } from '../../../results/ranking/average-rank.js';
import { holm } from '../../../results/statistics/holm.js';
import { findings, formatChance, verdict } from '../../../results/statistics/in-words.js';
import { statisticsOf } from '../../../results/statistics/statistics.js';
import { boardOf } from '../leaderboard/boards.js';

const repeat = (row, times) => Array(times).fill(row);
const of = (rows, options) => statisticsOf(boardOf(rows, options));

test("Holm's adjustment keeps the order, never falls, and stops at 1", () => {
  expect(holm([0.04, 0.01, 0.03, 0.6, 0.7])).toEqual([0.12, 0.05, 0.12, 1, 1]);
});

test('the same results give the same statistics', () => {
  const rows = ['1 2 3', '2 1 3', '3 3 1', '1 F 2'];
  expect(of(rows)).toEqual(of(rows));
});

test('repeating seeds adds no confidence', () => {
  const rows = ['1 2', '1 2', '2 1', '1 2', '1 1'];
  const [once, often] = [of(rows), of(rows.map((row) => repeat(row, 10).join(' | ')))];
  expect(often.estimates).toEqual(once.estimates);
  expect(often.friedman).toEqual(once.friedman);
  expect(often.pairs[0]).toMatchObject({ wins: 30, ties: 10, losses: 10, pValue: once.pairs[0].pValue });
});

test.each([
  ['1 2', 6],
  ['1 2 3', 7],
  ['1 2 3 4', 8],
])('a clean sweep of "%s" is significant from %d instances on, and before that there are too few', (row, needed) => {
  const [few, enough] = [of(repeat(row, needed - 1)), of(repeat(row, needed))];
  expect(few).toMatchObject({ tooFewInstances: true, instancesNeeded: needed });
  expect(few.pairs.every(({ better }) => better === null)).toBe(true);
  expect(verdict(few)).toContain('too few instances to tell');
  expect(verdict(enough)).toContain('s0 is significantly better than every other solver');
});

test('instances on which a pair never met do not count towards enough', () => {
  expect(verdict(of([...repeat('1 2', 5), ...repeat('X 2', 5)]))).toContain('at least 6, and have 5');
});

test('the verdict names the solvers that the winner has not clearly beaten', () => {
  expect(verdict(of([...repeat('1 2 3', 6), ...repeat('2 1 3', 5)]))).toMatch(/s0 wins, but is not .* than s1 at/);
});

test('the verdict says when the winner loses head to head', () => {
  const rows = [...repeat('2 1 3 4 5 6', 45), ...repeat('1 6 2 3 4 5', 15)];
  expect(verdict(of(rows))).toBe('s0 wins, but head to head it is significantly worse than s1.');
});

test('solvers that always tie share everything', () => {
  const statistics = of(repeat('4 4', 8));
  expect(statistics.friedman).toMatchObject({ statistic: 0, pValue: 1 });
  expect(statistics.pairs[0]).toMatchObject({ ties: 8, pValue: 1, better: null });
  expect(statistics.estimates.map(({ chanceOfFirst }) => chanceOfFirst)).toEqual([0.5, 0.5]);
  expect(verdict(statistics)).toBe('First place is shared by s0 and s1.');
});

test('the standings without exclusions count the excluded costs', () => {
  const statistics = of(['X9 1 2', 'X9 1 2', '1 2 3']);
  expect(statistics.winners).toEqual(['s0']);
  expect(statistics.standingsWithoutExclusions[0]).toMatchObject({ solver: 's1', cases: 3 });
  expect(findings(statistics)).toContain('Counting the excluded results would give first place to s1.');
  expect(of(['1 2']).standingsWithoutExclusions).toBeNull();
});

test('decisive instances are those without which ranking again gives other winners', () => {
  const board = boardOf(['1 2 3 | 1 3 2', '2 1 3 | 2 1 3', '3 1 2', '1 3 X', '1 2 2']);
  const winners = (cases) =>
    rankCompetitors(board.solvers, cases).flatMap((row) => (row.place === 1 ? row.solver : []));
  const expected = board.instances
    .map((instance) => ({ instance, winners: winners(board.cases.filter((one) => one.instance !== instance)) }))
    .filter((without) => String(without.winners) !== String(winners(board.cases)));
  expect(expected.length).toBeGreaterThan(0);
  expect(statisticsOf(board).decisiveInstances).toEqual(expected);
});

test('a solver with no ranked case takes no part, and costs the Friedman test no instance', () => {
  const statistics = of(['X 1 2', 'X 2 1', 'X 1 2']);
  expect(statistics.estimates.map(({ solver }) => solver)).toEqual(['s1', 's2']);
  expect(statistics.friedman).toMatchObject({ instances: 3, degreesOfFreedom: 1 });
  expect(statistics.pairs).toHaveLength(1);
});

test('one instance gives no intervals, and one solver nothing to compare', () => {
  expect(of(['1 2 | 1 2'])).toMatchObject({ estimates: [], friedman: null, tooFewInstances: true });
  expect(verdict(of(['1', '2']))).toContain('nothing to compare');
  expect(verdict(of([], { solvers: ['a', 'b'] }))).toContain('nothing to compare');
});

test('a chance is never rounded to a certainty', () => {
  expect([0, 0.001, 0.5, 0.999, 1].map(formatChance)).toEqual(['0%', '< 1%', '50%', '> 99%', '100%']);
});
