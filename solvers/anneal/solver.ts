/** Simulated annealing, on a schedule that has a good timetable ready whenever a slower or faster machine stops it. */
import type { Solver } from '../program/solver.js';
import { reachFeasibility } from '../search/feasibility.js';
import { Workbench, type Rounds } from '../search/workbench.js';
import { Annealer } from './annealer.js';
import { fullRange, looseningTemperature, meltingRange } from './temperatures.js';

/** Shares of the budget: how long the stages last, and when the main cooling is interrupted and ends. */
const PILOT = 0.03;
const HEATING_STEP = 0.002;
const LOOSENING = 0.08;
const QUENCH = 0.02;
const SETTLING = 0.015;
const LAST_SETTLING = 0.05;
const FIRST_REHEAT = 0.06;
const LONGEST_REHEAT = 0.5;
const QUENCHES_AT = [0.42, 0.64];
const MAIN_END = 0.86;

export function* schedule(bench: Workbench): Rounds {
  const { budget, timetable } = bench;
  yield* reachFeasibility(bench);

  const annealer = new Annealer(bench);
  const full = fullRange(timetable.problem.instance);
  function* finish(from: number, to: number, share: number, settling = SETTLING): Rounds {
    yield* annealer.cool(from, to, share * budget);
    yield* annealer.settle(to, full.cold, settling * budget);
  }

  yield* finish(full.hot, Math.max(2 * full.cold, full.hot / 30), PILOT);
  const loose = looseningTemperature(timetable.gauges);
  const { hot, cold } = yield* meltingRange(bench, annealer, full, HEATING_STEP * budget);
  if (loose > hot) yield* annealer.cool(loose, hot, LOOSENING * budget);

  const start = Math.min(bench.work / budget, MAIN_END / 2);
  let temperature = hot;
  for (const share of QUENCHES_AT.filter((at) => at * budget > bench.work)) {
    const next = hot * (cold / hot) ** ((share - start) / (MAIN_END - start));
    yield* annealer.cool(temperature, next, share * budget - bench.work);
    yield* annealer.detour(finish(next, cold, QUENCH));
    temperature = next;
  }
  yield* finish(temperature, cold, MAIN_END - bench.work / budget, LAST_SETTLING);

  for (let share = FIRST_REHEAT; ; share = Math.min(LONGEST_REHEAT, 2 * share)) {
    bench.best.restore();
    yield* finish(cold * (hot / cold) ** (0.2 + share), cold, share, SETTLING + share / 10);
  }
}

export const anneal: Solver = {
  name: 'anneal',
  start(task) {
    const bench = new Workbench(task);
    return bench.searchOf(schedule(bench));
  },
};
