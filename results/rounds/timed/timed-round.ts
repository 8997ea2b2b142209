/** Round 2: the organizer runs every solver on every instance and seed, under a time limit. */
import { count } from '../../../support/phrases.js';
import { exclusionTest, isRanked, withoutDisqualified, type Lineup } from '../../lineup.js';
import type { Store } from '../../store/store.js';
import type { IsOpen, Round } from '../round.js';
import { arrangeRuns, runsOf } from './arrange-runs.js';
import { rankRuns } from './rank-runs.js';
import { RUN_COLUMNS, runRow, type RunRow } from './run-listing.js';
import { RUN_TALLY_COLUMNS, runsHeadline, tallyRuns, type RunTally } from './run-tally.js';
import { timedContest } from './timed-contest.js';

/** Why a run is left out while its rivals have yet to make theirs. */
export const UNFINISHED = 'unfinished';

/** The runs are read only if the test is used. */
function openTest(lineup: Lineup, store: Store): IsOpen {
  let unfinished: string[] | undefined;
  function findUnfinished(): string[] {
    const rows = arrangeRuns(lineup, store.runs.list());
    const lacksRuns = (at: number): boolean => lineup.undrawnSeeds > 0 || rows.some((row) => !row[at]);
    return lineup.entrants.filter((entrant, at) => isRanked(entrant) && lacksRuns(at)).map(({ name }) => name);
  }
  return (solver) => (unfinished ??= findUnfinished()).some((name) => (solver ?? name) === name);
}

export const TIMED_ROUND: Round<RunRow, RunTally> = {
  number: 2,
  competitor: 'Solver',
  table: 'runs',
  hasPrizes: false,
  hidesInstances: true,
  awaitsAbsentResults: true,
  takesBestOfSeveral: false,
  refusals: {
    handIn: 'In Round 2 the organizer runs the solvers, with "itc run". Set "round" to 1 or 3 to take in solutions.',
  },
  ignores: ['deadline', 'bestKnown'],

  rank: rankRuns,
  contest: (lineup, store) => timedContest(lineup, store.runs.list(), store),
  fixedVerdicts: (lineup, store) => ({
    results: withoutDisqualified(lineup, runsOf(lineup, store.runs.list())),
    noun: 'stored run',
  }),
  openTest,
  rows(lineup, { runs }, replaced) {
    const isExcluded = exclusionTest(lineup);
    const listed = replaced ? runs.list('replaced') : runsOf(lineup, runs.list());
    return listed.map((run) => runRow(run, lineup.rules, isExcluded(run.solver, run.instance)));
  },
  tally: tallyRuns,

  isUnfinished: ({ missingCases }) => missingCases > 0,
  whyLeftOut: (_, inCase) => (inCase ? null : UNFINISHED),

  formatRows: (rows, write) => write(RUN_COLUMNS, rows),
  headline: runsHeadline,
  formatTally: ({ solvers }, write) => write(RUN_TALLY_COLUMNS, solvers),
  describeSize: ({ settings, withheld, solvers, instanceDetails, cases }) => [
    // Results from elsewhere have no settings, and do not say which round they come from.
    ...(settings.length > 0 || withheld ? ['Round 2'] : []),
    count(solvers.length, 'solver'),
    count(instanceDetails.length, 'instance'),
    count(cases.length, 'test case'),
  ],
};
