import { buildProblem } from '../engine/formulation/build-problem.js';
import { Timetable } from '../engine/priced-timetable.js';
import { Snapshot } from '../engine/timetable-snapshot.js';
import { finishedSearch, type Solver } from '../program/solver-interface.js';
import { Random } from '../random-numbers.js';
import { construct } from '../search-methods/construct.js';

/** The timetable that the other solvers start from. */
export const greedy: Solver = {
  name: 'greedy',
  start({ instance, seed }) {
    const timetable = new Timetable(buildProblem(instance));
    construct(timetable, new Random(seed));
    return finishedSearch(new Snapshot(timetable).toSolution());
  },
};
