import type { Solution } from '../../xhstt/model.js';
import { buildProblem } from '../engine/problem/build.js';
import { Snapshot } from '../engine/snapshot.js';
import { Timetable } from '../engine/timetable.js';
import { Moves } from '../moves/moves.js';
import type { Search, Task } from '../program/solver.js';
import { Random } from '../random-numbers.js';
import { construct } from './construct.js';

/**
 * What each counted operation takes on a modest machine, fitted over real schools. A schedule that ends early loses a
 * few percent and one that is cut short loses tens, so the estimate errs on the slow side.
 */
const NANOSECONDS = { move: 460, look: 32, gauge: 180, row: 180, cell: 150, inputCharacter: 500 };
const START_UP_SECONDS = 0.5;

/** A search as a generator that yields after each round. */
export type Rounds = Generator<void, void, void>;

/** What every local search here works with: a constructed timetable, moves on it, and the best one seen. */
export class Workbench {
  readonly random: Random;
  readonly timetable: Timetable;
  readonly moves: Moves;
  readonly best: Snapshot;
  /** The `work` that a modest machine gets through within the time limit. */
  readonly budget: number;

  constructor({ instance, seconds, seed }: Task) {
    this.random = new Random(seed);
    this.timetable = new Timetable(buildProblem(instance));
    construct(this.timetable, this.random);
    this.moves = new Moves(this.timetable, this.random);
    this.best = new Snapshot(this.timetable);
    const startUp = START_UP_SECONDS + (instance.xml.length * NANOSECONDS.inputCharacter) / 1e9;
    this.budget = Math.max(seconds / 10, seconds - startUp);
  }

  /**
   * The work done so far, in seconds of a modest machine. It is worked out from counts, so a schedule that follows
   * it is the same on every machine.
   */
  get work(): number {
    const { moves, timetable } = this;
    const nanoseconds =
      moves.count * NANOSECONDS.move +
      moves.trial.looks * NANOSECONDS.look +
      timetable.gauges.updates * NANOSECONDS.gauge +
      timetable.busy.updates * NANOSECONDS.row +
      timetable.updates * NANOSECONDS.cell;
    return nanoseconds / 1e9;
  }

  /** Tries a move that may add at most `allowance` to the energy. True if it was accepted. */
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
      round: (): boolean => best.infeasibility + best.objective > 0 && !rounds.next().done,
      best: (): Solution => best.toSolution(),
      get moves(): number {
        return moves.count;
      },
    };
  }
}
