import { BATCHES, metropolis } from '../search-methods/metropolis.js';
import type { Rounds, SearchState } from '../search-methods/state.js';
import { SoftPrices } from './soft-prices.js';
import { STYLES, type Style } from './styles.js';
import { freezingPoint, type Temperatures } from './temperatures.js';

/** The floor of the hard prices, in units of the temperature: where it starts, and the most that it may be. */
const FIRST_LEVEL = 4;
const HIGHEST_LEVEL = 40;
/** How fast the level follows the style's feasible share: over the whole run, and at least and at most in one round. */
const LEVEL_GAIN = 40;
const LEAST_GAIN = 0.004;
const MOST_GAIN = 0.1;
/** How far prices sink towards their floor in a round spent feasible, and in any round. */
const RELAXATION = 0.02;
const LEAK = 0.002;
/** Shares of a cooling: the longest that the search may stay infeasible, and where the time for settling begins. */
const LONGEST_STRAY = 0.06;
const SETTLING_FROM = 0.96;
/** The share of the time without a less infeasible timetable after which the search hardly looks for one. */
const PATIENCE = 0.2;
/** In units of the freezing point. Below this, crediting headway disturbs the timetable more than it can heal. */
const HEADWAY_ABOVE = 7;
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
  private leastObjective = Infinity;
  private lastProgress = 0;
  private record = { infeasibility: Infinity, progress: 0 };
  /** The share of the last round that was spent feasible. */
  private feasibleShare = 0;

  constructor(private readonly state: SearchState) {
    this.softPrices = new SoftPrices(state.timetable.gauges, state.random);
  }

  /** The least yet, in feasible timetables or not. */
  get costPerPiece(): number {
    const { best, timetable } = this.state;
    return Math.min(best.objective, this.leastObjective) / Math.max(1, timetable.movable.size);
  }

  /**
   * Cools geometrically to the freezing point, which falls as the timetable improves, and then settles, to be done when
   * `progress` is `end`. A `warmth` below 1 starts that share of the way up from the freezing point.
   */
  *cool(range: Temperatures, end: number, style = STYLES[0], warmth = 1): Rounds {
    const { state } = this;
    const freezing = (): number => freezingPoint(range, this.costPerPiece);
    let temperature = freezing() * (range.hot / freezing()) ** warmth;
    let done = 0;
    let feasibleAt = 0;
    this.level = FIRST_LEVEL;
    for (const share of this.sharesUntil(state.progress + SETTLING_FROM * (end - state.progress))) {
      temperature *= (freezing() / temperature) ** ((share - done) / (1 - done));
      done = share;
      state.moves.creditsHeadway = temperature > HEADWAY_ABOVE * freezing();
      this.round(temperature, style);
      this.adjustLevel(style, share);
      if (this.feasibleShare > 0) feasibleAt = share;
      else if (share > feasibleAt + LONGEST_STRAY && this.isResigned()) {
        this.turnBack();
        feasibleAt = share;
      }
      yield;
    }
    this.softPrices.forget();
    yield* this.settle({ hot: temperature, cold: range.cold }, end);
  }

  /** Returns to feasibility, or failing that to the best timetable, and freezes without leaving it again. */
  private *settle({ hot, cold }: Temperatures, end: number): Rounds {
    const { state } = this;
    const { hardPrices, best } = state;
    state.moves.creditsHeadway = false;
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

  /** The search gives in to hard violations that it comes back to, long after it first got down to them. */
  private reviewResignation(): void {
    const { best, progress, moves } = this.state;
    if (best.infeasibility < this.record.infeasibility) {
      this.record = { infeasibility: best.infeasibility, progress };
      moves.tolerated = 0;
    } else if (this.feasibleShare > 0 && progress > this.record.progress + PATIENCE)
      moves.tolerated = best.infeasibility;
  }

  /** Whether the least infeasibility is taken to be known, as it is once it is 0. */
  private isResigned(): boolean {
    return this.state.best.infeasibility <= this.state.moves.tolerated;
  }

  private round(temperature: number, { memory }: Style): void {
    const { state } = this;
    const { hardPrices } = state;
    this.reviewResignation();
    const resigned = this.isResigned();
    hardPrices.relax(this.level, LEAK + RELAXATION * this.feasibleShare, temperature);
    this.rounds++;
    this.feasibleShare = 0;
    for (let batch = 0; batch < BATCHES; batch++) {
      metropolis(state, temperature);
      if (this.isFeasible()) this.feasibleShare += 1 / BATCHES;
      // Even the best timetable's violations come under some pressure, in case they can be mended after all.
      if (!this.isFeasible() || batch % (resigned ? 8 : 2) === 0) hardPrices.raiseViolated(!resigned);
      if (resigned) this.softPrices.press(memory, temperature);
    }
    this.softPrices.fade(memory);
    this.leastObjective = Math.min(this.leastObjective, state.timetable.gauges.objective);
  }

  private adjustLevel({ lowestLevel, firstFeasibleShare, lastFeasibleShare }: Style, share: number): void {
    const { state } = this;
    const wanted = firstFeasibleShare + (lastFeasibleShare - firstFeasibleShare) * share ** 2;
    const gain = Math.min(MOST_GAIN, Math.max(LEAST_GAIN, LEVEL_GAIN * (state.progress - this.lastProgress)));
    const level = this.level * (1 + gain * (wanted - this.feasibleShare));
    this.level = Math.min(HIGHEST_LEVEL, Math.max(lowestLevel, level));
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
