import { Snapshot } from '../engine/snapshot.js';
import { metropolis } from '../search/metropolis.js';
import { Prices } from '../search/prices.js';
import type { Rounds, Workbench } from '../search/workbench.js';
import { Insistence, NO_MEMORY } from './insistence.js';

const BATCHES = 8;
const MOVES_PER_BATCH = 500;
/** The floor of the hard prices, in units of the temperature: where it starts, and its limits. */
const FIRST_LEVEL = 5;
const LOWEST_LEVEL = 2;
const HIGHEST_LEVEL = 30;
/** The share of the time that the search should be feasible, and how fast the level moves to make it so. */
const FEASIBLE_SHARE = 0.5;
const LEVEL_GAIN = 0.005;
/** How far prices sink towards their floor in a round spent feasible, and in any round. */
const RELAXATION = 0.01;
const LEAK = 0.001;
/** A price that no gain in the objective pays. */
const PROHIBITIVE = 1e9;

/**
 * Anneals the objective while straying into infeasible timetables, through which a tightly packed one can change.
 * Here a timetable counts as feasible if the best one is no more so.
 */
export class Annealer {
  private readonly prices: Prices;
  private readonly insistence: Insistence;
  private level = FIRST_LEVEL;

  constructor(private readonly bench: Workbench) {
    this.prices = new Prices(bench.timetable.gauges);
    this.prices.relax(this.level, 1);
    this.insistence = new Insistence(bench.timetable.gauges);
  }

  /** Cools geometrically for `duration` of work. */
  *cool(from: number, to: number, duration: number, memory = NO_MEMORY): Rounds {
    this.insistence.memory = memory;
    for (const temperature of this.ramp(from, to, duration)) {
      this.round(temperature);
      yield;
    }
    this.insistence.stop();
  }

  /** Returns to feasibility, or failing that to the best timetable, and cools without leaving it again. */
  *settle(from: number, to: number, duration: number): Rounds {
    const { bench, prices } = this;
    const { gauges } = bench.timetable;
    const restorePrices = prices.save();
    const end = bench.work + duration;
    bench.moves.trial.softness = 1 / from;
    for (const level of this.ramp(this.level, 2 * HIGHEST_LEVEL, duration / 2)) {
      for (let batch = 0; batch < BATCHES && !this.isFeasible(); batch++) {
        metropolis(bench, MOVES_PER_BATCH);
        prices.raiseViolated();
      }
      if (this.isFeasible()) break;
      prices.lift(level);
      yield;
    }
    if (gauges.infeasibility > bench.best.infeasibility) bench.best.restore();
    prices.followWeights(PROHIBITIVE);
    for (const temperature of this.ramp(from, to, end - bench.work)) {
      bench.moves.trial.softness = 1 / temperature;
      metropolis(bench, BATCHES * MOVES_PER_BATCH);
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

  private isFeasible(): boolean {
    return this.bench.timetable.gauges.infeasibility <= this.bench.best.infeasibility;
  }

  private round(temperature: number): void {
    const { bench, prices } = this;
    bench.moves.trial.softness = 1 / temperature;
    let feasible = 0;
    for (let batch = 0; batch < BATCHES; batch++) {
      metropolis(bench, MOVES_PER_BATCH);
      if (this.isFeasible()) feasible += 1 / BATCHES;
      // Even the best timetable's violations come under some pressure, in case they can be mended after all.
      if (!this.isFeasible() || batch % 4 === 0) prices.raiseViolated();
      this.insistence.press();
    }
    const level = this.level * (1 + LEVEL_GAIN * (FEASIBLE_SHARE - feasible));
    this.level = Math.min(HIGHEST_LEVEL, Math.max(LOWEST_LEVEL, level));
    prices.relax(this.level, LEAK + RELAXATION * feasible);
    this.insistence.fade();
  }

  /** Values that run geometrically from `from` to `to` as `duration` of work is done. */
  private *ramp(from: number, to: number, duration: number): Generator<number> {
    const { bench } = this;
    for (const start = bench.work; bench.work < start + duration;) {
      yield from * (to / from) ** ((bench.work - start) / duration);
    }
  }
}
