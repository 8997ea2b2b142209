import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cliquesOf, loosePairs } from '../../../results/report/figures/critical-difference.js';
import { costScale } from '../../../results/report/figures/scale.js';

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

test('every cost falls between the ends of its scale', () => {
  const costs = fc.array(fc.oneof(fc.nat(12), fc.nat(1e9)), { minLength: 1, maxLength: 4 });
  const property = fc.property(costs, (values) => {
    const { position, ticks } = costScale(values);
    return ticks.length <= 11 && [...values, ...ticks].every((cost) => position(cost) >= 0 && position(cost) <= 1);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
