/** Rounds 1 and 3: the teams obtain solutions in any way, and hand them in. */
import { count } from '../../../support/phrases.js';
import type { Round } from '../round.js';
import { HAND_IN_COLUMNS, handInRow, type HandInRow } from './hand-in-listing.js';
import { HAND_IN_TALLY_COLUMNS, handInsHeadline, tallyHandIns, type HandInTally } from './hand-in-tally.js';
import { handedInContest, receivedSolutions, standingSolutions } from './handed-in-contest.js';
import { rankHandIns } from './rank-hand-ins.js';

function handedInRound(number: 1 | 3): Round<HandInRow, HandInTally> {
  const hasPrizes = number === 1;
  return {
    number,
    competitor: 'Team',
    table: 'handIns',
    hasPrizes,
    hidesInstances: false,
    awaitsAbsentResults: false,
    takesBestOfSeveral: true,
    refusals: {
      run: `Round ${number} has no runs: take in solutions with "itc submit", then see "itc leaderboard".`,
      repeat: 'Rounds 1 and 3 have no runs to repeat. Add --rescore to judge the stored solutions again.',
      saves: 'Only the runs of Round 2 have saves. Leave out --saves.',
      earlierStandings: 'Only the runs of Round 2 have saves. Leave out --at.',
      qualify: hasPrizes ? 'Round 1 has prizes and no ranks. Qualify from Round 2 or 3.' : undefined,
    },
    ignores: ['programs', 'limits', 'seeds', 'lateSolutions', ...(hasPrizes ? [] : (['bestKnown'] as const))],

    rank: rankHandIns,
    contest: handedInContest,
    fixedVerdicts: (lineup, store) => ({
      // Timetables need no validator, and are scored again whenever they are read.
      results: lineup.timetables ? [] : standingSolutions(receivedSolutions(lineup, store)),
      noun: 'stored solution',
      remedy: '"itc rejudge --rescore" judges them again.',
    }),
    openTest: () => () => true,
    rows: (lineup, store) => receivedSolutions(lineup, store).map((one) => handInRow(one, lineup)),
    tally: (lineup, store) => ({ round: number, pending: 0, solvers: tallyHandIns(lineup, store) }),

    isUnfinished: () => true,
    whyLeftOut({ withdrawnAt, late }, inCase) {
      if (withdrawnAt) return 'withdrawn';
      if (late) return 'after the deadline';
      return inCase ? null : 'no test case';
    },

    formatRows: (rows, write) => write(HAND_IN_COLUMNS, rows),
    headline: handInsHeadline,
    formatTally: ({ solvers }, write) => write(HAND_IN_TALLY_COLUMNS, solvers),
    describeSize: ({ solvers, instanceDetails }) => [
      `Round ${number}`,
      count(solvers.length, 'team'),
      count(instanceDetails.length, 'instance'),
    ],
  };
}

/** Round 1: a prize for each instance whose best known cost is beaten. */
export const PRIZE_ROUND = handedInRound(1);

/** Round 3: ranked as runs are, with no limit on how the solutions were found. */
export const OPEN_ROUND = handedInRound(3);
