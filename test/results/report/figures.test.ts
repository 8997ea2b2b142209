import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lastSaveTime, momentsOf } from '../../../results/report/figures/cost-over-time.js';
import { cliquesOf, loosePairs } from '../../../results/report/figures/critical-difference.js';
import { costScale, tickLabel } from '../../../results/report/figures/scale.js';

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

test("a curve starts when half of the runs have saved, and is then feasible runs' alone", () => {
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
  expect(momentsOf(runs, [1, 2, 4], 10)).toEqual([
    {
      seconds: 2,
      runs: 3,
      saved: 2,
      feasible: 0,
      infeasibility: { low: 3.5, median: 5, high: 6.5 },
      objective: { low: 62.5, median: 75, high: 87.5 },
    },
    {
      seconds: 4,
      runs: 3,
      saved: 3,
      feasible: 2,
      infeasibility: { low: 0, median: 0, high: 2 },
      objective: { low: 12.5, median: 15, high: 17.5 },
    },
  ]);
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
  const medians = momentsOf([slow], [1.9, 2, 10, 10.5], 10).map(({ seconds, objective }) => [
    seconds,
    objective.median,
  ]);
  expect(medians).toEqual([
    [2, 9],
    [10, 7],
    [10.5, 1],
  ]);
  expect(lastSaveTime([slow], 10)).toBe(10.5);
});
