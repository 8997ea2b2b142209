import { BATCHES, metropolis } from '../search/metropolis.js';
import type { Rounds, SearchState } from '../search/state.js';
import { NO_MEMORY, SoftPrices } from './soft-prices.js';
import { freezingPoint, type Temperatures } from './temperatures.js';

/** The floor of the hard prices, in units of the temperature: where it starts, and its limits. */
const FIRST_LEVEL = 4;
const LOWEST_LEVEL = 3;
const HIGHEST_LEVEL = 40;
/** The share of the time that the search should be feasible. */
const FEASIBLE_SHARE = 0.2;
/** How fast the level moves to make it so: over the whole run, and at least and at most in one round. */
const LEVEL_GAIN = 40;
const LEAST_GAIN = 0.004;
const MOST_GAIN = 0.1;
/** How far prices sink towards their floor in a round spent feasible, and in any round. */
const RELAXATION = 0.02;
const LEAK = 0.002;
/**
 * Shares of a cooling: the longest that the search may stay infeasible; from where that holds even though the best
 * timetable is infeasible too; and where the time for settling begins.
 */
const LONGEST_STRAY = 0.06;
const CAREFUL_FROM = 0.75;
const SETTLING_FROM = 0.96;
/** The share of the time without a less infeasible timetable after which the search hardly looks for one. */
const PATIENCE = 0.25;
/** What the level is multiplied by when the search is turned back, and in each round of settling that ends infeasible. */
const SETBACK = 1.5;
const SQUEEZE = 1.02;

/**
 * Anneals the objective while straying into infeasible timetables, through which a tightly packed one can change.
 * Here a timetable counts as feasible if the best one is no more so.
 */
export class Annealer {
  rounds = 0;
  private readonly softPrices: SoftPrices;
  private level = FIRST_LEVEL;
  private lastProgress = 0;
  private record = { infeasibility: Infinity, progress: 0 };
  /** The share of the last round that was spent feasible. */
  private feasible = 0;

  constructor(private readonly state: SearchState) {
    this.softPrices = new SoftPrices(state.timetable.gauges);
  }

  /**
   * Cools geometrically to the freezing point, which falls as the timetable improves, and then settles, to be done when
   * `progress` is `end`. A `warmth` below 1 starts that share of the way up from the freezing point.
   */
  *cool(range: Temperatures, end: number, memory = NO_MEMORY, warmth = 1): Rounds {
    const { state } = this;
    const { best, timetable } = state;
    const freezing = (): number =>
      freezingPoint(range, Math.min(best.objective, timetable.gauges.objective) / Math.max(1, timetable.movable.size));
    let temperature = freezing() * (range.hot / freezing()) ** warmth;
    let done = 0;
    let feasibleAt = 0;
    this.softPrices.memory = memory;
    for (const share of this.sharesUntil(state.progress + SETTLING_FROM * (end - state.progress))) {
      temperature *= (freezing() / temperature) ** ((share - done) / (1 - done));
      done = share;
      this.round(temperature);
      if (this.feasible > 0) feasibleAt = share;
      else if (share > feasibleAt + LONGEST_STRAY && (best.infeasibility === 0 || share > CAREFUL_FROM)) {
        this.turnBack();
        feasibleAt = share;
      }
      yield;
    }
    this.softPrices.stop();
    yield* this.settle({ hot: temperature, cold: range.cold }, end);
  }

  /** Returns to feasibility, or failing that to the best timetable, and freezes without leaving it again. */
  private *settle({ hot, cold }: Temperatures, end: number): Rounds {
    const { state } = this;
    const { hardPrices, best } = state;
    const latest = end - (end - state.progress) / 4;
    for (let level = this.level; !this.isFeasible() && state.progress < latest; level *= SQUEEZE) {
      hardPrices.lift(Math.min(level, HIGHEST_LEVEL));
      hardPrices.relax(this.level, LEAK, hot);
      for (let batch = 0; batch < BATCHES && !this.isFeasible(); batch++) {
        metropolis(state, hot);
        hardPrices.raiseViolated(true);
      }
      yield;
    }
    state.timetable.gauges.resetPrices();
    if (!this.isFeasible()) best.restore();
    for (const share of this.sharesUntil(end)) {
      for (let batch = 0; batch < BATCHES; batch++) metropolis(state, hot * (cold / hot) ** share);
      yield;
    }
  }

  private turnBack(): void {
    this.state.best.restore();
    this.level = Math.min(HIGHEST_LEVEL, SETBACK * this.level);
    this.state.hardPrices.lift(this.level);
  }

  private isFeasible(): boolean {
    return this.state.timetable.gauges.infeasibility <= this.state.best.infeasibility;
  }

  /** Whether the best timetable's hard violations have lasted so long that they are probably there to stay. */
  private isResigned(): boolean {
    const { best, progress } = this.state;
    if (best.infeasibility < this.record.infeasibility) this.record = { infeasibility: best.infeasibility, progress };
    return progress > this.record.progress + PATIENCE;
  }

  private round(temperature: number): void {
    const { state } = this;
    const { hardPrices, best, moves } = state;
    const resigned = this.isResigned();
    moves.tolerated = resigned ? best.infeasibility : 0;
    hardPrices.relax(this.level, LEAK + RELAXATION * this.feasible, temperature);
    this.rounds++;
    this.feasible = 0;
    for (let batch = 0; batch < BATCHES; batch++) {
      metropolis(state, temperature);
      if (this.isFeasible()) this.feasible += 1 / BATCHES;
      // Even the best timetable's violations come under some pressure, in case they can be mended after all.
      if (!this.isFeasible()) hardPrices.raiseViolated(best.infeasibility > 0 && !resigned);
      else if (batch % (resigned ? 8 : 2) === 0) hardPrices.raiseViolated(!resigned);
      this.softPrices.press();
    }
    this.softPrices.fade();
    const gain = Math.min(MOST_GAIN, Math.max(LEAST_GAIN, LEVEL_GAIN * (state.progress - this.lastProgress)));
    const level = this.level * (1 + gain * (FEASIBLE_SHARE - this.feasible));
    this.level = Math.min(HIGHEST_LEVEL, Math.max(LOWEST_LEVEL, level));
    this.lastProgress = state.progress;
  }

  /** For each round until `progress` is `end`, the share of the way there. There is at least one. */
  private *sharesUntil(end: number): Generator<number> {
    const { state } = this;
    const start = state.progress;
    yield 0;
    while (state.progress < end) yield (state.progress - start) / (end - start);
  }
}
