import { describe, expect, test } from 'vitest';
import { anneal } from '../../solvers/anneal/solver.js';
import { greedy } from '../../solvers/greedy/solver.js';
import { lateAcceptance } from '../../solvers/late-acceptance/solver.js';
import { random } from '../../solvers/random/solver.js';
import { compareCosts } from '../../support/cost.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { generated, real, rejudge, sample } from './archives.js';

const instances = generated.map(({ file }) => readInstance(file));

function solve(solver, instance, { seed = 1, rounds = 2 } = {}) {
  const search = solver.start({ instance, seconds: 1, seed });
  let going = true;
  for (let round = 0; round < rounds && going; round++) going = search.round(round / rounds);
  return { solution: search.best(), going };
}

describe.each([anneal, lateAcceptance, greedy, random])('$name', (solver) => {
  test('gives a valid solution to every generated archive', () => {
    for (const instance of instances) rejudge(solve(solver, instance).solution);
  });

  test('follows its seed', () => {
    const piecesFor = (seed) => solve(solver, instances[1], { seed }).solution.pieces;
    expect(piecesFor(5)).toEqual(piecesFor(5));
    expect(piecesFor(5)).not.toEqual(piecesFor(5 + 2 ** 32));
  });

  test('stops when the cost is 0', () => {
    expect(solve(solver, { ...instances[0], constraints: [] }).going).toBe(false);
  });

  test.each([
    ['no events', { events: [], eventGroups: [], constraints: [] }],
    ['no times', { times: [], timeGroups: [] }],
    ['no resources', { resources: [], resourceGroups: [] }],
  ])('copes with %s', (_, missing) => {
    const school = instances[0];
    const instance = {
      ...school,
      events: school.events.map((event) => ({
        ...event,
        time: -1,
        slots: event.slots.filter((slot) => slot.resource < 0),
      })),
      constraints: school.constraints.filter((constraint) => constraint.type === 'AssignTime'),
      ...missing,
    };
    rejudge(solve(solver, instance).solution);
  });
});

test.each([anneal, lateAcceptance])('$name improves on greedy', (solver) => {
  const verdicts = instances.map((instance) =>
    compareCosts(rejudge(solve(solver, instance, { rounds: 4 }).solution), rejudge(solve(greedy, instance).solution)),
  );
  expect(Math.max(...verdicts)).toBeLessThanOrEqual(0);
  expect(Math.min(...verdicts)).toBeLessThan(0);
});

test.skipIf(real.length === 0)('anneal solves a real school that has a perfect timetable', () => {
  const instance = readInstance(real.find(({ name }) => name === 'GR-H1-97.xml').file);
  const { solution, going } = solve(anneal, instance, { rounds: 500 });
  expect(rejudge(solution)).toEqual({ infeasibility: 0, objective: 0 });
  expect(going).toBe(false);
});

// Each ceiling leaves room for another seed's luck, and is far below what a search that is blind to the objective gets.
describe('cost ceilings at fixed rounds', () => {
  function expectAtMost(solver, file, rounds, ceiling) {
    const cost = rejudge(solve(solver, readInstance(file), { rounds }).solution);
    expect(cost.infeasibility).toBe(0);
    expect(cost.objective).toBeLessThanOrEqual(ceiling);
  }

  test.each([
    ['anneal', 'small', 100, 56, anneal],
    ['late-acceptance', 'small', 100, 70, lateAcceptance],
  ])('%s on the %s sample', (_, name, rounds, ceiling, solver) => expectAtMost(solver, sample(name), rounds, ceiling));

  test.skipIf(real.length === 0)('anneal on a real school', () => {
    expectAtMost(anneal, real.find(({ name }) => name === 'BR-SA-00.xml').file, 100, 16);
  });

  // Without its unbounded chains it is left with about 2,000.
  test.skipIf(real.length === 0)('anneal on a school so tight that short chains cannot mend idle times', () => {
    const instance = readInstance(real.find(({ name }) => name === 'UK-SP-06.xml').file);
    const cost = rejudge(solve(anneal, instance, { rounds: 600 }).solution);
    expect(cost.infeasibility).toBeLessThanOrEqual(25);
    expect(cost.objective).toBeLessThanOrEqual(1350);
  });
});

test('anneal never loses its best, and knows what it costs', () => {
  for (const instance of instances.slice(0, 2)) {
    const search = anneal.start({ instance, seconds: 1, seed: 1 });
    let best = rejudge(search.best());
    for (let round = 0; round < 20; round++) {
      expect(search.round(round / 20)).toBe(true);
      const cost = rejudge(search.best());
      expect(search.cost).toMatchObject(cost);
      expect(compareCosts(cost, best)).toBeLessThanOrEqual(0);
      best = cost;
    }
  }
});
