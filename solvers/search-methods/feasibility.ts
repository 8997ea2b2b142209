import { BATCHES, metropolis } from './metropolis.js';
import type { Rounds, SearchState } from './state.js';

/** The lowest hard price, at a temperature of 1, and how far prices sink towards it in a round. */
const FLOOR = 4;
const RELAXATION = 0.003;

/** Searches on the hard constraints alone, until they are met or `progress` is `end`. It ends on the best timetable. */
export function* reachFeasibility(state: SearchState, end: number): Rounds {
  const { best, moves, hardPrices } = state;
  const { gauges } = state.timetable;
  gauges.specs.forEach((_, gauge) => gauges.setPrice(gauge, 0));
  moves.mindsObjective = false;
  while (best.infeasibility > 0 && state.progress < end) {
    hardPrices.relax(FLOOR, RELAXATION, 1);
    for (let batch = 0; batch < BATCHES && best.infeasibility > 0; batch++) {
      metropolis(state, 1);
      hardPrices.raiseViolated(true);
    }
    yield;
  }
  best.restore();
  gauges.resetPrices();
  moves.mindsObjective = true;
}
