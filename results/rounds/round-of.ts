import type { RoundNumber } from '../contest.js';
import { OPEN_ROUND, PRIZE_ROUND } from './handed-in/handed-in-round.js';
import type { Round } from './round.js';
import { TIMED_ROUND } from './timed/timed-round.js';

const ROUNDS: Readonly<Record<RoundNumber, Round>> = { 1: PRIZE_ROUND, 2: TIMED_ROUND, 3: OPEN_ROUND };

/** The round of anything that is stored or published with its number. */
export function roundOf({ round }: { readonly round: RoundNumber }): Round {
  return ROUNDS[round];
}
