import { metropolis } from './metropolis.js';
import { Prices } from './prices.js';
import type { Rounds, Workbench } from './workbench.js';

/** The lowest hard price, at a temperature of 1, and how far prices sink towards it in a round. */
const FLOOR = 10;
const RELAXATION = 0.003;
/** High prices end up freezing the timetable, so they are dropped after so many rounds, and ever more rarely. */
const FIRST_SPELL = 400;
const SPELL_GROWTH = 1.15;
const BATCHES = 8;
const MOVES_PER_BATCH = 500;
/** Shares of the budget: the most to spend here, and the most without an improvement. */
const LONGEST = 0.35;
const PATIENCE = 0.25;

/** Searches on the hard constraints alone, until they are met or it seems that they will not be. */
export function* reachFeasibility(bench: Workbench): Rounds {
  const { best, budget } = bench;
  const prices = new Prices(bench.timetable.gauges);
  prices.relax(FLOOR, 1);
  bench.moves.trial.softness = 0;
  let improvedAt = bench.work;
  let [spell, rounds] = [FIRST_SPELL, 0];
  while (best.infeasibility > 0 && bench.work < Math.min(LONGEST * budget, improvedAt + PATIENCE * budget)) {
    const before = best.infeasibility;
    for (let batch = 0; batch < BATCHES; batch++) {
      metropolis(bench, MOVES_PER_BATCH);
      prices.raiseViolated();
    }
    const spellIsOver = ++rounds >= spell;
    prices.relax(FLOOR, spellIsOver ? 1 : RELAXATION);
    if (spellIsOver) [spell, rounds] = [spell * SPELL_GROWTH, 0];
    if (best.infeasibility < before) improvedAt = bench.work;
    yield;
  }
  best.restore();
}
