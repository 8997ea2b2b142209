import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chiSquareTail } from '../../../results/statistics/distributions.js';
import { statisticsOf } from '../../../results/statistics/statistics.js';
import { boardOf } from '../leaderboard/boards.js';

const reference = JSON.parse(readFileSync(new URL('scipy-reference.json', import.meta.url), 'utf8'));

const expectNineDigits = (actual, expected) => expect(actual / expected).toBeCloseTo(1, 9);

test.each(reference.chiSquare)('the chi-square tail at %d with %d degrees of freedom', (statistic, freedom, tail) => {
  expectNineDigits(chiSquareTail(statistic, freedom), tail);
});

describe.each(reference.tables)('agreement with SciPy: $name', ({ table, friedman, pairs, estimates }) => {
  const statistics = statisticsOf(boardOf(table));

  test('the Friedman test', () => {
    expect(statistics.friedman.instances).toBe(friedman.instances);
    expectNineDigits(statistics.friedman.statistic, friedman.statistic);
    expectNineDigits(statistics.friedman.pValue, friedman.pValue);
  });

  test('the pairwise tests', () => {
    expect(statistics.pairs).toHaveLength(pairs.length);
    pairs.forEach(({ pValue, holmPValue, ...counts }, at) => {
      expect(statistics.pairs[at]).toMatchObject(counts);
      expectNineDigits(statistics.pairs[at].pValue, pValue);
      expectNineDigits(statistics.pairs[at].holmPValue, holmPValue);
    });
  });

  test('the bootstrap, within its sampling error', () => {
    estimates.forEach(({ low, high, chanceOfFirst }, at) => {
      const own = statistics.estimates.find(({ solver }) => solver === `s${at}`);
      expect(Math.abs(own.low - low)).toBeLessThan(0.025);
      expect(Math.abs(own.high - high)).toBeLessThan(0.025);
      expect(Math.abs(own.chanceOfFirst - chanceOfFirst)).toBeLessThan(0.015);
    });
  });
});
