/** Simulated annealing, on a schedule that fills the time it is given. */
import { compareCosts } from '../../support/cost.js';
import type { Solver } from '../program/solver-interface.js';
import { reachFeasibility } from '../search-methods/feasibility.js';
import { pack } from '../search-methods/packed-school.js';
import { SearchState, type Rounds } from '../search-methods/state.js';
import { Annealer } from './annealer.js';
import { STYLES } from './styles.js';
import { decisiveRange, fullRange } from './temperatures.js';

/** The shares of the time by which the first two stages end, and the share that the quick cooling takes. */
const FEASIBILITY_END = 0.04;
const PACKING_END = 0.75;
const PILOT = 0.05;
/** Where that leaves heavy violations, and so a range this wide, a longer one shows whether they are there to stay. */
const WIDE = 50;
const SECOND_PILOT = 0.1;
/** A cooling gains little from more rounds than this for each piece and each violation that the quick one left. */
const AMPLE_ROUNDS = 0.6;
const FEWEST_VIOLATIONS = 8;
/** How far up the range of temperatures the coolings start, in turn: in an ordinary run, and from a given timetable. */
const WARMTHS = [1, 0.6, 0.75];
const IMPROVING_WARMTHS = [0.15, 0.35, 0.6, 1];

function* schedule(state: SearchState, given: boolean): Rounds {
  const { best, timetable } = state;
  yield* reachFeasibility(state, FEASIBILITY_END);
  if (best.infeasibility > 0) yield* pack(state, PACKING_END);

  const full = fullRange(timetable.problem.instance);
  const annealer = new Annealer(state);
  const start = { infeasibility: best.infeasibility, objective: best.objective };
  yield* annealer.cool(full, state.progress + PILOT);
  const roundsPerShare = annealer.rounds / PILOT;
  let range = decisiveRange(best.toSolution(), annealer.costPerPiece);
  if (range.hot > WIDE * range.cold) {
    yield* annealer.cool(range, state.progress + SECOND_PILOT);
    range = decisiveRange(best.toSolution(), annealer.costPerPiece);
  }

  // A given timetable that a quick cooling beats is not worth keeping to.
  const improving = given && compareCosts(best, start) === 0;
  const roundsLeft = roundsPerShare * (1 - state.progress);
  const ample = AMPLE_ROUNDS * timetable.movable.size * Math.max(FEWEST_VIOLATIONS, timetable.gauges.strained.size);
  const fitting = Math.floor(roundsLeft / Math.max(1, ample));
  const warmths = improving ? IMPROVING_WARMTHS : WARMTHS;
  const coolings = Math.max(improving ? warmths.length : 1, fitting);
  for (let cooling = 0; cooling < coolings; cooling++) {
    if (improving || cooling > 0) best.restore();
    const end = state.progress + (1 - state.progress) / (coolings - cooling);
    yield* annealer.cool(range, end, STYLES[cooling % STYLES.length], warmths[cooling % warmths.length]);
  }
}

export const anneal: Solver = {
  name: 'anneal',
  start(input) {
    const state = new SearchState(input);
    return state.searchOf(schedule(state, input.from !== undefined));
  },
};
