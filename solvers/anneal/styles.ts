/** Ways to run a cooling. Schools differ in which one removes their last violations, so each gets its turns. */
import { FROZEN_IN, type Memory } from './soft-prices.js';

export interface Style {
  readonly memory: Memory;
  /** The least that the floor of the hard prices may be, in units of the temperature. */
  readonly lowestLevel: number;
  /** The share of the time that the search should be feasible, as the cooling starts and as it ends. */
  readonly firstFeasibleShare: number;
  readonly lastFeasibleShare: number;
}

/** Mending a hard violation does harm that a large, cold timetable is slow to heal. A small one gains by straying. */
const STRICT = { lowestLevel: 3, firstFeasibleShare: 0.2, lastFeasibleShare: 0.9 };
const LENIENT = { lowestLevel: 1.5, firstFeasibleShare: 0.05, lastFeasibleShare: 0.5 };

/** The first is for a school that has time for only one. */
export const STYLES: readonly [Style, ...Style[]] = [
  { ...STRICT, memory: FROZEN_IN },
  { ...LENIENT, memory: FROZEN_IN },
  { ...STRICT, memory: { presses: 'all', rise: 0.01, fading: 0.05 } },
  { ...LENIENT, memory: FROZEN_IN },
  { ...STRICT, memory: { presses: 'all', rise: 0.04, fading: 0.03 } },
];
