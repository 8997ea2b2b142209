/**
 * Late acceptance hill climbing (Burke and Bykov): a move is accepted if the timetable is then no worse than it is
 * now, or than it was a fixed number of steps ago. A longer history searches more widely and takes longer to settle.
 */
import type { Solver } from '../program/solver.js';
import { reachFeasibility } from '../search/feasibility.js';
import { Prices } from '../search/prices.js';
import { Workbench, type Rounds } from '../search/workbench.js';

const MOVES_PER_ROUND = 4000;
/** What a point of infeasibility costs in points of the objective. */
const HARD_WEIGHT = 1e6;
/** A search settles in time proportional to the length of its history and to the number of pieces. */
const HISTORY_PER_SECOND_AND_PIECE = 1e5;

function* climb(bench: Workbench): Rounds {
  yield* reachFeasibility(bench);

  const { gauges, movable } = bench.timetable;
  new Prices(gauges).followWeights(HARD_WEIGHT);
  bench.moves.trial.softness = 1;
  const cost = (): number => gauges.infeasibility * HARD_WEIGHT + gauges.objective;
  const length = (bench.budget * HISTORY_PER_SECOND_AND_PIECE) / Math.max(100, movable.size);
  const history = new Float64Array(Math.min(2 ** 22, Math.ceil(length)));

  for (;;) {
    // Each pass starts with room above the cost that the last one settled at.
    history.fill(cost() + gauges.objective / 2 + 1);
    for (let step = 0, changedAt = 0; step - changedAt < 10 * history.length + 25 * MOVES_PER_ROUND; step++) {
      const at = step % history.length;
      const before = cost();
      bench.attempt(Math.max(0, history[at]! - before));
      history[at] = cost();
      if (cost() !== before) changedAt = step;
      if (step % MOVES_PER_ROUND === 0) yield;
    }
  }
}

export const lateAcceptance: Solver = {
  name: 'late-acceptance',
  start(task) {
    const bench = new Workbench(task);
    return bench.searchOf(climb(bench));
  },
};
