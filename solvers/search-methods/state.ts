import type { Solution } from '../../xhstt/model.js';
import { buildProblem } from '../engine/formulation/build-problem.js';
import { load } from '../engine/load.js';
import { Timetable } from '../engine/priced-timetable.js';
import { Snapshot } from '../engine/timetable-snapshot.js';
import { Moves } from '../moves/moves.js';
import type { Search, SolverInput } from '../program/solver-interface.js';
import { Random } from '../random-numbers.js';
import { construct } from './construct.js';
import { HardPrices } from './hard-prices.js';

/** A search as a generator that yields after each round. */
export type Rounds = Generator<void, void, void>;

/** What every local search here works with: a constructed timetable, moves on it, and the best one seen. */
export class SearchState {
  readonly random: Random;
  readonly timetable: Timetable;
  readonly moves: Moves;
  readonly best: Snapshot;
  readonly hardPrices: HardPrices;
  /** The share of the time that has gone. */
  progress = 0;

  constructor({ instance, seed, from }: SolverInput) {
    this.random = new Random(seed);
    this.timetable = new Timetable(buildProblem(instance));
    if (from) load(this.timetable, from);
    else construct(this.timetable, this.random);
    this.moves = new Moves(this.timetable, this.random);
    this.hardPrices = new HardPrices(this.timetable.gauges);
    this.best = new Snapshot(this.timetable);
  }

  /** Tries a move that may add at most `allowance` to the cost, at the gauges' prices. True if it was accepted. */
  attempt(allowance: number): boolean {
    this.moves.trial.allowance = allowance;
    if (!this.moves.attempt()) return false;
    this.best.takeIfBetter();
    return true;
  }

  /** The search that runs `rounds` until the cost is 0. */
  searchOf(rounds: Rounds): Search {
    const { best, moves } = this;
    return {
      round: (progress): boolean => {
        this.progress = progress;
        return best.infeasibility + best.objective > 0 && !rounds.next().done;
      },
      cost: best,
      best: (): Solution => best.toSolution(),
      get moves(): number {
        return moves.count;
      },
    };
  }
}
