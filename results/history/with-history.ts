import type { Contest, HistoryEvent } from '../contest.js';
import { lostDigitsCaveats } from '../ranking/lost-digits.js';
import { earlierOf } from '../rounds/timed/earlier.js';
import { historyCaveats } from './caveat.js';

/** A round's contest with its history, and with the caveats that are the same in every round. */
export function withHistory(board: Contest, history: readonly HistoryEvent[]): Contest {
  const caveats = [...board.caveats, ...lostDigitsCaveats(board.entries), ...historyCaveats(history)];
  const contest = { ...board, caveats, history };
  return { ...contest, earlier: board.earlier && earlierOf(contest, board.earlier.timeLimit) };
}
