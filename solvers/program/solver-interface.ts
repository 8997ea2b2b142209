import type { Cost } from '../../support/cost.js';
import type { Instance, Solution } from '../../xhstt/model.js';
import { scoreSolution } from '../../xhstt/score/score.js';

/** All that a solver's result may depend on, besides the rounds that it is given. */
export interface SolverInput {
  readonly instance: Instance;
  readonly seconds: number;
  readonly seed: number;
  /** A timetable to improve, in place of building one. */
  readonly from?: Solution | undefined;
}

/** A search in progress. It never reads a clock: whoever drives it tells it the time and decides when to stop. */
export interface Search {
  /** Does a millisecond or two of work. `progress` is the share of the time that has gone. False when it is done. */
  round(progress: number): boolean;
  best(): Solution;
  /** What `best` costs. */
  readonly cost: Cost;
  /** How many moves it has tried. */
  readonly moves: number;
}

export interface Solver {
  readonly name: string;
  start(input: SolverInput): Search;
}

/** The search of a solver that builds one timetable and is done. */
export function finishedSearch(solution: Solution): Search {
  return { round: () => false, best: () => solution, cost: scoreSolution(solution), moves: 0 };
}
