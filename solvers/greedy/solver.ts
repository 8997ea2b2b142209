import { buildProblem } from '../engine/problem/build.js';
import { Snapshot } from '../engine/snapshot.js';
import { Timetable } from '../engine/timetable.js';
import { finishedSearch, type Solver } from '../program/solver.js';
import { Random } from '../random-numbers.js';
import { construct } from '../search/construct.js';

/** The timetable that the other solvers start from. */
export const greedy: Solver = {
  name: 'greedy',
  start({ instance, seed }) {
    const timetable = new Timetable(buildProblem(instance));
    construct(timetable, new Random(seed));
    return finishedSearch(new Snapshot(timetable).toSolution());
  },
};
