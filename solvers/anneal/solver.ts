/** Simulated annealing, on a schedule that has a good timetable ready whenever a slower or faster machine stops it. */
import type { Solver } from '../program/solver.js';
import { reachFeasibility } from '../search/feasibility.js';
import { Workbench, type Rounds } from '../search/workbench.js';
import { Annealer } from './annealer.js';
import { NO_MEMORY, type Memory } from './insistence.js';
import { decisiveRange, fullRange, isNearlyPerfect, looseningTemperature, type Temperatures } from './temperatures.js';

/** How long the stages last, as shares of the budget. */
const PILOT = 0.03;
const LOOSENING = 0.07;
const QUENCH = 0.02;
const SETTLING = 0.012;
const LAST_SETTLING = 0.04;
const FIRST_REHEAT = 0.06;
const LONGEST_REHEAT = 0.5;
const FIRST_ATTEMPT = 0.2;
const ATTEMPT = 0.09;
/** When the long cooling is interrupted and when it ends, likewise. */
const QUENCHES_AT = [0.42, 0.64];
const COOLING_END = 0.86;

/** Schools differ in which of these removes their last violations, so each gets its turns. */
const MEMORIES: readonly Memory[] = [
  { rise: 0.2, fading: 0.2 },
  { rise: 0.01, fading: 0.01 },
  { rise: 0.04, fading: 0.05 },
  NO_MEMORY,
];

class Schedule {
  private readonly annealer: Annealer;
  private readonly full: Temperatures;

  constructor(private readonly bench: Workbench) {
    this.annealer = new Annealer(bench);
    this.full = fullRange(bench.timetable.problem.instance);
  }

  *run(): Rounds {
    const { bench, full } = this;
    yield* this.finish(full.hot, Math.max(2 * full.cold, full.hot / 30), PILOT);
    const loose = looseningTemperature(bench.timetable.gauges);
    const range = decisiveRange(bench.timetable, full);
    const nearlyPerfect = isNearlyPerfect(bench.timetable, full);
    if (loose > range.hot) yield* this.annealer.cool(loose, range.hot, LOOSENING * bench.budget);
    if (nearlyPerfect) return yield* this.attemptOften(range);
    yield* this.coolOnce(range);
    yield* this.reheat(range);
  }

  /** Where few violations are left, luck decides, and many short coolings do better than one long one. */
  private *attemptOften({ hot, cold }: Temperatures): Rounds {
    yield* this.finish(hot, cold, FIRST_ATTEMPT);
    for (let attempt = 0; ; attempt++) {
      this.bench.best.restore();
      yield* this.finish(hot, cold, ATTEMPT, SETTLING / 2, MEMORIES[attempt % MEMORIES.length]);
    }
  }

  /** One long cooling. A copy is finished quickly now and then, in case a slow machine never sees the end. */
  private *coolOnce({ hot, cold }: Temperatures): Rounds {
    const { bench, annealer } = this;
    const start = bench.work / bench.budget;
    let temperature = hot;
    for (const share of QUENCHES_AT.filter((at) => at > start)) {
      const next = hot * (cold / hot) ** ((share - start) / (COOLING_END - start));
      yield* annealer.cool(temperature, next, share * bench.budget - bench.work);
      yield* annealer.detour(this.finish(next, cold, QUENCH));
      temperature = next;
    }
    yield* this.finish(temperature, cold, COOLING_END - bench.work / bench.budget, LAST_SETTLING);
  }

  /** Uses what time a fast machine has left, in ever longer and warmer coolings of the best timetable. */
  private *reheat({ hot, cold }: Temperatures): Rounds {
    for (let share = FIRST_REHEAT; ; share = Math.min(LONGEST_REHEAT, 2 * share)) {
      this.bench.best.restore();
      yield* this.finish(cold * (hot / cold) ** (0.2 + share), cold, share, SETTLING + share / 10);
    }
  }

  private *finish(from: number, to: number, share: number, settling = SETTLING, memory = NO_MEMORY): Rounds {
    yield* this.annealer.cool(from, to, share * this.bench.budget, memory);
    yield* this.annealer.settle(to, this.full.cold, settling * this.bench.budget);
  }
}

function* schedule(bench: Workbench): Rounds {
  yield* reachFeasibility(bench);
  yield* new Schedule(bench).run();
}

export const anneal: Solver = {
  name: 'anneal',
  start(task) {
    const bench = new Workbench(task);
    return bench.searchOf(schedule(bench));
  },
};
