import fc from 'fast-check';
import { expect, test } from 'vitest';
import { costOrder } from '../../../results/ranking/cost-order.js';
import { lastSaveTime, momentsOf } from '../../../results/report/figures/cost-over-time.js';
import { cliquesOf, loosePairs } from '../../../results/report/figures/critical-difference.js';
import { shortLabels } from '../../../results/report/figures/labels.js';
import { costScale, tickLabel } from '../../../results/report/figures/scale.js';
import { inSeries, marker } from '../../../results/report/figures/series.js';

const solvers = ['a', 'b', 'c', 'd'];
const pairsWhere = (...alike) =>
  solvers.flatMap((solver, at) =>
    solvers
      .slice(at + 1)
      .map((opponent) => ({ solver, opponent, better: alike.includes(solver + opponent) ? null : solver })),
  );
const spans = (bars) => bars.map(({ first, last }) => solvers[first] + solvers[last]);

test.each([
  [[], [], []],
  [['ab', 'ac', 'ad', 'bc', 'bd', 'cd'], ['ad'], []],
  [['ab', 'ac', 'bc', 'cd'], ['ac', 'cd'], []],
  [['ab', 'bc', 'bd', 'cd'], ['ab', 'bd'], []],
  [['ac', 'bc'], ['bc'], ['ac']],
])('with %j alike, the bars are %j and the loose pairs %j', (alike, bars, loose) => {
  const pairs = pairsWhere(...alike);
  const cliques = cliquesOf(solvers, pairs);
  expect(spans(cliques)).toEqual(bars);
  expect(spans(loosePairs(solvers, pairs, cliques))).toEqual(loose);
});

test('every cost falls between the ends of its scale, whose ticks differ and are free of noise', () => {
  const decimal = fc.integer({ min: -1e6, max: 1e6 }).map((thousandths) => thousandths / 1000);
  const costs = fc.array(fc.oneof(fc.nat(12), fc.nat(1e9), decimal), { minLength: 1, maxLength: 4 });
  const property = fc.property(costs, (values) => {
    const { position, ticks } = costScale(values);
    const labels = ticks.map(tickLabel);
    expect(new Set(labels).size).toBe(ticks.length);
    expect(labels.join(' ')).toMatch(/^(\S{1,11}( |$)){2,9}$/);
    for (const cost of [...values, ...ticks]) expect(Math.abs(position(cost) - 0.5)).toBeLessThan(0.5 + 1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

const runOf = (saves, calibration = null, budgetSeconds = 10) => ({
  run: { budgetSeconds, host: { calibration } },
  saves: saves.map(([cpuSeconds, infeasibility, objective]) => ({ cpuSeconds, infeasibility, objective })),
});

const cost = (infeasibility, objective) => ({ infeasibility, objective });
const LOWER = costOrder({});

test('the median is that of all runs, with the infeasible after the feasible and the unsaved last', () => {
  const runs = [
    runOf([
      [1, 8, 100],
      [3, 0, 10],
    ]),
    runOf([
      [2, 2, 50],
      [3, 0, 5],
      [4, 0, 20],
    ]),
    runOf([[3, 4, 2]]),
  ];
  expect(momentsOf(runs, [1, 2, 4], 10, LOWER)).toEqual([
    { seconds: 2, runs: 3, saved: 2, feasible: 0, better: cost(5, 75), median: cost(8, 100), worse: null },
    { seconds: 4, runs: 3, saved: 3, feasible: 2, better: cost(0, 15), median: cost(0, 20), worse: cost(2, 11) },
  ]);
  expect(momentsOf(runs, [4], 10, costOrder({ maximize: true }))[0].median).toEqual(cost(0, 10));
  expect(momentsOf(runs.slice(0, 2), [1], 10, LOWER)).toEqual([]);
});

test('a run that ends on an invalid solution has none from then on', () => {
  const { run, saves } = runOf([[1, 0, 5]]);
  const failed = { run: { ...run, solution: 'invalid', cpuSeconds: 3, enforcement: {} }, saves };
  expect(momentsOf([failed], [2, 3, 10], 10, LOWER).map(({ seconds }) => seconds)).toEqual([2]);
});

test("a slow host's saves are timed in the reference machine's seconds", () => {
  const slow = runOf(
    [
      [4, 0, 9],
      [20, 0, 7],
      [21, 0, 1],
    ],
    { cpuSeconds: 2, referenceSeconds: 1 },
    20,
  );
  const medians = momentsOf([slow], [1.9, 2, 10, 10.5], 10, LOWER).map(({ seconds, median }) => [
    seconds,
    median.objective,
  ]);
  expect(medians).toEqual([
    [2, 9],
    [10, 7],
    [10.5, 1],
  ]);
  expect(lastSaveTime([slow], 10)).toBe(10.5);
});

test('a label shows where its name differs from the others', () => {
  const names = ['Teachers', 'Students'].map((who) => `Limit the idle times of ${who} on every day`);
  expect(shortLabels([...names, 'Clashes'], 170)).toEqual(['Limit …Teachers on …', 'Limit …Students on …', 'Clashes']);
});

test('different names get different labels that fit', () => {
  const name = fc.array(fc.constantFrom('aaaaaaaa', 'a', 'b', ' '), { maxLength: 9 }).map((parts) => parts.join(''));
  const property = fc.property(
    fc.uniqueArray(name, { maxLength: 30, size: 'max' }),
    fc.integer({ min: 6, max: 30 }),
    (names, room) => {
      const labels = shortLabels(names, 8.3 * room);
      expect(new Set(labels).size).toBe(names.length);
      expect(labels.filter(({ length }) => length > room)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a hundred solvers differ in colour or shape', () => {
  expect(new Set(Array.from({ length: 100 }, (_, at) => inSeries(at, marker(at, 0, 0)).markup)).size).toBe(100);
});
