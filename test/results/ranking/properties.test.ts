import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standingsOf } from '../../../results/ranking/standings.js';
import { contestOf } from '../csv/tables.js';
import { formula, points } from './rules.js';

const BY_PLACE = {
  'by case': 'by-case',
  pooled: 'pooled',
  'shared points': points([10, 7, 0.1]),
  'points rounded up': points([10, 7, 5], 'share-rounded-up'),
  'best points': points([3, 2, 1], 'best'),
};
const FORMULAS = {
  'a mean': formula('(best + 10) / (cost + 10)'),
  'a sum': formula('worst == best ? 0 : (cost - best) / (worst - best)', { total: 'sum', better: 'lower', failure: 1 }),
  'a geometric mean': formula('(best + 10) / (cost + 10)', { total: 'geometric-mean', failure: 0.1 }),
};

const [SOLVERS, CASES] = [4, 6];
const result = fc.record({
  objective: fc.option(fc.integer({ min: -3, max: 3 }).map((tenths) => tenths * 1.1)),
  infeasibility: fc.constantFrom(0, 0, 0, 1, 2),
  excluded: fc.constantFrom(false, false, false, false, true),
});
const results = fc.array(result, { minLength: SOLVERS * CASES, maxLength: SOLVERS * CASES });
const shuffled = (length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });

/** By the solver's number: its place, score and shares. The rows come in `order`. */
function outcome(all, ranking, { order = [...all.keys()], names = [0, 1, 2, 3], maximize = false } = {}) {
  const rows = order.map((at) => {
    const { objective, infeasibility, excluded } = all[at];
    const [instance, seed] = [Math.floor(at / SOLVERS / 2), Math.floor(at / SOLVERS) % 2];
    const cost = objective === null ? '' : (maximize ? -objective : objective).toFixed(2);
    return [
      `s${names[at % SOLVERS]}`,
      `i${instance}`,
      seed,
      infeasibility,
      cost,
      excluded,
      instance > 0,
      instance > 0 ? '25 18' : '',
    ];
  });
  const text = ['solver,instance,seed,infeasibility,objective,excluded,set,setPoints', ...rows].join('\n');
  const standings = standingsOf(contestOf(text, ranking, { maximize }));
  return names.map((name) => {
    const { place, score, averageRank, sets } = standings.find(({ solver }) => solver === `s${name}`);
    return { place, score, averageRank, sets: sets.toSorted((a, b) => a.set.localeCompare(b.set)) };
  });
}

/** Round 1 as our own CSV has it: the best on each instance wins, and of equal ones the lowest number. */
function prizes(all, { order = [...all.keys()], names = [0, 1, 2, 3], maximize = false } = {}) {
  const rival = (at) => all[at].objective !== null && !all[at].excluded;
  const better = (a, b) => all[a].infeasibility - all[b].infeasibility || all[a].objective - all[b].objective || a - b;
  const wins = (at) =>
    [...Array(SOLVERS).keys()]
      .map((solver) => at - (at % SOLVERS) + solver)
      .filter(rival)
      .sort(better)[0] === at;
  const rows = order.map((at) => {
    const { objective, infeasibility, excluded } = all[at];
    const cost = objective === null ? '' : (maximize ? -objective : objective).toFixed(2);
    return [`s${names[at % SOLVERS]}`, Math.floor(at / SOLVERS), infeasibility, cost, excluded, '2026', '', wins(at)];
  });
  const text = ['solver,instance,infeasibility,objective,excluded,receivedAt,withdrawnAt,wonPrize', ...rows].join('\n');
  const standings = standingsOf(contestOf(text, undefined, { maximize }));
  return names.map((name) => ({ ...standings.find(({ solver }) => solver === `s${name}`), solver: null }));
}

const under = (rules) =>
  Object.entries(rules).map(([name, ranking]) => [name, (all, how) => outcome(all, ranking, how)]);
const SEEDED = { seed: 2021, numRuns: 60 };

test.each([...under({ ...BY_PLACE, ...FORMULAS }), ['prizes', prizes]])(
  '%s: renaming the solvers and reordering the rows changes no score',
  (_, rank) => {
    fc.assert(
      fc.property(results, shuffled(SOLVERS * CASES), shuffled(SOLVERS), (all, order, names) => {
        expect(rank(all, { order, names })).toEqual(rank(all));
      }),
      SEEDED,
    );
  },
);

test.each([...under(BY_PLACE), ['prizes', prizes]])(
  '%s: negating the costs while maximizing changes no rank',
  (_, rank) => {
    fc.assert(
      fc.property(results, (all) => {
        expect(rank(all, { maximize: true })).toEqual(rank(all));
      }),
      SEEDED,
    );
  },
);
