import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildProblem } from '../../solvers/engine/formulation/build-problem.js';
import { Timetable } from '../../solvers/engine/priced-timetable.js';
import { SHIFT } from '../../solvers/engine/pricing/forecast.js';
import { Snapshot } from '../../solvers/engine/timetable-snapshot.js';
import { Random } from '../../solvers/random-numbers.js';
import { SearchState } from '../../solvers/search-methods/state.js';
import { COST_FUNCTIONS } from '../../xhstt/constraint-model.js';
import { NONE } from '../../xhstt/model.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import { generated, real, rejudge, sample } from './archives.js';

function expectJudgeAgrees(timetable, judge = scoreSolution) {
  const snapshot = new Snapshot(timetable);
  const { infeasibility, objective } = judge(snapshot.toSolution());
  expect([snapshot.infeasibility, snapshot.objective]).toEqual([infeasibility, objective]);
}

/** Splits, times and staffs a few units anew with no regard for any constraint, and undoes that half the time. */
function scramble(timetable, random) {
  const { units, timeCount, firstTask, slotOfTask, instance } = timetable.problem;
  for (const unit of new Set([random.pick(units), random.pick(units)])) {
    for (let meet = unit.firstMeet, left = unit.duration; meet < unit.firstMeet + unit.duration; meet++) {
      const duration = left && 1 + random.below(Math.min(left, timeCount - Math.max(0, unit.time)));
      const start = unit.time === NONE ? random.below(timeCount - duration + 2) - 1 : unit.time;
      timetable.edit(meet, duration > 0 ? start : NONE, duration);
      left -= duration;
    }
  }
  const steps = [
    () => timetable.priceEvents(),
    () => timetable.pricePreassigned(),
    () => timetable.liftTasks(),
    () => {
      for (const meet of timetable.time.changed.slice(0, timetable.time.size)) {
        for (let task = firstTask[meet]; task < firstTask[meet + 1] && timetable.duration.now[meet] > 0; task++) {
          const { type } = instance.events[slotOfTask[task].event].slots[slotOfTask[task].eventSlot];
          const ofType = [...instance.resources.keys()].filter((at) => instance.resources[at].type === type);
          timetable.fill(task, random.pick([NONE, ...ofType]));
        }
      }
    },
    () => timetable.busy.settle(),
  ];
  const undone = random.below(2) === 0;
  for (const step of undone ? steps.slice(0, random.below(steps.length + 1)) : steps) step();
  if (undone) timetable.undo();
  else timetable.commit();
}

/** The same school with other cost functions, other hard constraints, and perhaps no days. */
function variantOf(instance, random) {
  const constraints = instance.constraints.map((constraint) => ({
    ...constraint,
    costFunction: random.pick(COST_FUNCTIONS),
    required: random.below(3) === 0,
  }));
  const dayless = instance.timeGroups.map((group) => ({ ...group, kind: 'TimeGroup' }));
  return { ...instance, constraints, timeGroups: random.below(3) === 0 ? dayless : instance.timeGroups };
}

function checkMoves(state, checks, movesPerCheck) {
  const { timetable, random, moves } = state;
  timetable.gauges.specs.forEach(({ weight }, gauge) => timetable.gauges.setPrice(gauge, weight));
  for (let check = 0; check < checks; check++) {
    for (let move = 0; move < movesPerCheck; move++) {
      const before = timetable.gauges.infeasibility + timetable.gauges.objective;
      const accepted = state.attempt(random.pick([0, 5, 1e15]));
      const { allowance } = moves.trial;
      const change = timetable.gauges.infeasibility + timetable.gauges.objective - before;
      if (accepted ? change > allowance : change !== 0) expect.fail(`A move added ${change} against ${allowance}.`);
    }
    expectJudgeAgrees(timetable);
  }
  state.best.restore();
  expect(timetable.gauges).toMatchObject({ infeasibility: state.best.infeasibility, objective: state.best.objective });
  expectJudgeAgrees(timetable, rejudge);
}

test('the generated archives use every constraint type', () => {
  const types = generated.flatMap(({ file }) => readInstance(file).constraints.map((constraint) => constraint.type));
  expect(new Set(types).size).toBe(16);
});

describe.each(generated)("the incremental cost equals the judge's on $name", ({ file }) => {
  const instance = readInstance(file);
  const forAllSeeds = (check) => fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: 12 });

  test('after arbitrary edits and undos', () => {
    forAllSeeds((seed) => {
      const random = new Random(seed);
      const timetable = new Timetable(buildProblem(variantOf(instance, random)));
      for (let step = 0; step < 40; step++) {
        expectJudgeAgrees(timetable);
        scramble(timetable, random);
      }
    });
  });

  test('after moves, accepted and rejected', () => {
    forAllSeeds((seed) => {
      checkMoves(new SearchState({ instance: variantOf(instance, new Random(seed)), seconds: 1, seed }), 10, 25);
    });
  });
});

test('from a timetable without a clash, a forecast is never above the cost, and mostly is the cost', () => {
  const timetable = new Timetable(buildProblem(readInstance(sample('small'))));
  const { gauges, movable, time, duration, problem } = timetable;
  const random = new Random(1);
  gauges.specs.forEach(({ weight }, gauge) => gauges.setPrice(gauge, weight));
  const misses = Array.from({ length: 2000 }, () => {
    const meet = movable.items[random.below(movable.size)];
    const length = duration.kept[meet];
    const start = random.below(problem.timeCount - length + 2) - 1;
    const forecast = timetable.forecast.of(Int32Array.of(meet, time.kept[meet], length, start), SHIFT);
    timetable.edit(meet, start, length);
    timetable.pricePreassigned();
    const miss = gauges.change - forecast;
    if (gauges.specs.some(({ blame }, gauge) => blame.kind === 'clash' && gauges.value(gauge) > 0)) timetable.undo();
    else timetable.commit();
    return miss;
  });
  expect(Math.min(...misses)).toBe(0);
  expect(misses.filter((miss) => miss === 0).length).toBeGreaterThan(1000);
});

describe.skipIf(real.length === 0)("the incremental cost equals the judge's on real instances", () => {
  test.each(real)('$name', ({ file }) => {
    const state = new SearchState({ instance: readInstance(file), seconds: 1, seed: 1 });
    checkMoves(state, 3, 300);
    for (let step = 0; step < 300; step++) scramble(state.timetable, state.random);
    expectJudgeAgrees(state.timetable);
  });
});
