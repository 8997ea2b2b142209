import { Snapshot } from '../engine/snapshot.js';
import { metropolis } from '../search/metropolis.js';
import { Prices } from '../search/prices.js';
import type { Rounds, Workbench } from '../search/workbench.js';

const BATCHES = 8;
const BATCH = 500;
const LEVEL = 5;
const DEC = 0.01;
const LEAK = 0.001;
const TARGET = 0.5;
const GAIN = 0.005;
const LMIN = 2.5;
const LMAX = 30;

export class Annealer {
  private readonly prices: Prices;
  private level = LEVEL;

  constructor(private readonly bench: Workbench) {
    this.prices = new Prices(bench.timetable.gauges);
    this.prices.relax(this.level, 1);
  }

  /** Cools geometrically until the work reaches `end`, straying into infeasible timetables on the way. */
  *cool(from: number, to: number, end: number): Rounds {
    const { bench, prices } = this;
    const { gauges } = bench.timetable;
    for (const temperature of this.ramp(from, to, end)) {
      bench.moves.trial.softness = 1 / temperature;
      let feasible = 0;
      for (let batch = 0; batch < BATCHES; batch++) {
        metropolis(bench, BATCH);
        if (gauges.infeasibility > bench.best.infeasibility) prices.raiseViolated();
        else feasible += 1 / BATCHES;
      }
      this.level = Math.min(LMAX, Math.max(LMIN, this.level * (1 + GAIN * (TARGET - feasible))));
      prices.relax(this.level, LEAK + DEC * feasible);
      yield;
    }
  }

  /** Cools the best timetable, never letting its infeasibility grow. */
  *polish(from: number, to: number, end: number): Rounds {
    const { bench, prices } = this;
    const restorePrices = prices.save();
    bench.best.restore();
    prices.followWeights(1e9);
    for (const temperature of this.ramp(from, to, end)) {
      bench.moves.trial.softness = 1 / temperature;
      metropolis(bench, BATCHES * BATCH);
      yield;
    }
    restorePrices();
  }

  /** Runs `rounds`, then goes back to the timetable and the prices from before. */
  *detour(rounds: Rounds): Rounds {
    const { level } = this;
    const timetable = new Snapshot(this.bench.timetable);
    const restorePrices = this.prices.save();
    yield* rounds;
    timetable.restore();
    restorePrices();
    this.level = level;
  }

  private *ramp(from: number, to: number, end: number): Generator<number> {
    const start = this.bench.work;
    while (this.bench.work < end) yield from * (to / from) ** ((this.bench.work - start) / (end - start));
  }
}
