/** Simulated annealing, on a schedule that has a good timetable ready whenever a slower or faster machine stops it. */
import type { Solver } from '../program/solver.js';
import { reachFeasibility } from '../search/feasibility.js';
import { Workbench, type Rounds } from '../search/workbench.js';
import { Annealer } from './annealer.js';
import { fullRange, usefulRange } from './temperatures.js';

/** Shares of the budget. */
const PILOT = 0.04;
const POLISH = 0.015;
const QUENCH = 0.025;
const QUENCHES_AT = [0.42, 0.62];
const MAIN_END = 0.88;
const FIRST_REHEAT = 0.08;
const LONGEST_REHEAT = 0.4;

export function* schedule(bench: Workbench): Rounds {
  const { budget, timetable } = bench;
  yield* reachFeasibility(bench);

  const annealer = new Annealer(bench);
  const full = fullRange(timetable.problem.instance);
  const after = (share: number): number => bench.work + share * budget;
  function* finish(from: number, to: number, share: number): Rounds {
    yield* annealer.cool(from, to, after(share));
    yield* annealer.polish(1.5 * to, 0.7 * full.cold, after(POLISH));
  }

  yield* finish(full.hot, Math.max(full.cold, full.hot / 100), PILOT);
  const { hot, cold } = usefulRange(timetable.gauges, full);

  const start = bench.work / budget;
  let temperature = hot;
  for (const share of QUENCHES_AT.filter((at) => at > start)) {
    const next = hot * (cold / hot) ** ((share - start) / (MAIN_END - start));
    yield* annealer.cool(temperature, next, share * budget);
    yield* annealer.detour(finish(next, cold, QUENCH));
    temperature = next;
  }
  yield* finish(temperature, cold, MAIN_END - bench.work / budget);

  for (let share = FIRST_REHEAT; ; share = Math.min(LONGEST_REHEAT, 2 * share)) {
    yield* finish(cold * (hot / cold) ** (0.3 + share), cold, share);
  }
}

export const anneal: Solver = {
  name: 'anneal',
  start(task) {
    const bench = new Workbench(task);
    return bench.searchOf(schedule(bench));
  },
};
