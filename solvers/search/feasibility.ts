import { metropolis } from './metropolis.js';
import { Prices } from './prices.js';
import type { Rounds, Workbench } from './workbench.js';

const FLOOR = 10;
const RELAXATION = 0.004;
const BATCHES = 8;
const BATCH = 500;
/** Shares of the budget: the most to spend here, and the most without an improvement. */
const LONGEST = 0.3;
const PATIENCE = 0.1;

/** Searches on the hard constraints alone, until they are met or it seems that they will not be. */
export function* reachFeasibility(bench: Workbench): Rounds {
  const { best, budget } = bench;
  const prices = new Prices(bench.timetable.gauges);
  prices.relax(FLOOR, 1);
  bench.moves.trial.softness = 0;
  let improvedAt = bench.work;
  while (best.infeasibility > 0 && bench.work < Math.min(LONGEST * budget, improvedAt + PATIENCE * budget)) {
    const before = best.infeasibility;
    for (let batch = 0; batch < BATCHES; batch++) {
      metropolis(bench, BATCH);
      prices.raiseViolated();
    }
    prices.relax(FLOOR, RELAXATION);
    if (best.infeasibility < before) improvedAt = bench.work;
    yield;
  }
  best.restore();
}
