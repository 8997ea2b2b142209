/**
 * Late acceptance hill climbing (Burke and Bykov): a move is accepted if the timetable is then no worse than it is
 * now, or than it was a fixed number of steps ago. A longer history searches more widely and takes longer to settle.
 */
import { HARD_RATE } from '../engine/pricing/gauges.js';
import type { Solver } from '../program/solver-interface.js';
import { reachFeasibility } from '../search-methods/feasibility.js';
import { SearchState, type Rounds } from '../search-methods/state.js';

const MOVES_PER_ROUND = 1500;
/** The most of the time that goes to the hard constraints alone. */
const FEASIBILITY_SHARE = 0.35;
/** A search settles in time proportional to the length of its history and to the number of pieces. */
const HISTORY_PER_SECOND_AND_PIECE = 4e4;

function* climb(state: SearchState, seconds: number): Rounds {
  yield* reachFeasibility(state, FEASIBILITY_SHARE);

  const { gauges, movable } = state.timetable;
  const cost = (): number => gauges.infeasibility * HARD_RATE + gauges.objective;
  const length = (seconds * HISTORY_PER_SECOND_AND_PIECE) / Math.max(100, movable.size);
  const history = new Float64Array(Math.min(2 ** 22, Math.ceil(length)));

  for (;;) {
    // Each pass starts with room above the cost that the last one settled at.
    history.fill(cost() + gauges.objective / 2 + 1);
    for (let step = 0, changedAt = 0; step - changedAt < 10 * history.length + 25 * MOVES_PER_ROUND; step++) {
      const at = step % history.length;
      const before = cost();
      state.attempt(Math.max(0, history[at]! - before));
      history[at] = cost();
      if (cost() !== before) changedAt = step;
      if (step % MOVES_PER_ROUND === 0) yield;
    }
  }
}

export const lateAcceptance: Solver = {
  name: 'late-acceptance',
  start(input) {
    const state = new SearchState(input);
    return state.searchOf(climb(state, input.seconds));
  },
};
