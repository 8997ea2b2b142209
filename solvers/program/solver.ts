import type { Instance, Solution } from '../../xhstt/model.js';

/** All that a solver's result may depend on, besides the number of rounds that it is given. */
export interface Task {
  readonly instance: Instance;
  readonly seconds: number;
  readonly seed: number;
}

/** A search in progress. It never reads a clock: whoever drives it decides when to stop. */
export interface Search {
  /** Does a few milliseconds of work. False when there is nothing left to gain. */
  round(): boolean;
  best(): Solution;
  /** How many moves it has tried. */
  readonly moves: number;
}

export interface Solver {
  readonly name: string;
  start(task: Task): Search;
}

/** The search of a solver that builds one timetable and is done. */
export function finishedSearch(solution: Solution): Search {
  return { round: () => false, best: () => solution, moves: 0 };
}
