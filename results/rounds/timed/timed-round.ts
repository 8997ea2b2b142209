/** Round 2: the organizer runs every solver on every instance and seed, under a time limit. */
import { count } from '../../../support/phrases.js';
import { formatBytes } from '../../../support/sizes.js';
import { clockWordOf } from '../../clock.js';
import type { Contest } from '../../contest.js';
import { exclusionTest, isRanked, withoutDisqualified, type Lineup } from '../../lineup.js';
import type { Store } from '../../store/store.js';
import type { IsOpen, Round } from '../round.js';
import { arrangeRuns, runsOf } from './arrange-runs.js';
import { RUN_COLUMNS, runRow, type RunRow } from './run-listing.js';
import { RUN_TALLY_COLUMNS, runsHeadline, tallyRuns, type RunTally } from './run-tally.js';
import { timedContest } from './timed-contest.js';

/** Why a run is left out while its rivals have yet to make theirs. */
export const UNFINISHED = 'unfinished';

/** The limits are those that the runs had, which the file may no longer say. */
function publishedSettings({ entries }: Contest, { seeds }: Lineup, { catalog }: Store): Contest['settings'] {
  const hashes = new Set(entries.map(({ run }) => run!.limitsHash));
  const versions = [...hashes].map((hash) => catalog.facts(hash)).filter((facts) => facts !== undefined);
  const values = (key: string, show: (value: number) => string): string =>
    [...new Set(versions.map((facts) => show(Number(facts[key]))))].join('; ');
  // These are 1 where they are no fact.
  const ifSet = (key: string, show: (value: number) => string): string =>
    versions.some((facts) => key in facts) ? values(key, (value) => show(value || 1)) : '';
  const second = `${clockWordOf(entries.map(({ run }) => run!))} second`;
  const scaled = versions.some(({ reference }) => reference !== 'unset');
  const settings: Contest['settings'] = [
    [
      'Time limit',
      values('timeLimit', (seconds) => `${count(seconds, second)}${scaled ? ' on the reference machine' : ''}`),
    ],
    ['Cores', ifSet('cores', String)],
    ['From SIGTERM to SIGKILL', ifSet('killAfter', (seconds) => count(seconds, 'second'))],
    ['Memory limit', values('memoryLimit', formatBytes)],
    ['Seeds', seeds.join(', ')],
  ];
  return settings.filter(([, value]) => value !== '');
}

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
  awaitsAbsentResults: true,
  takesBestOfSeveral: false,
  refusals: {
    handIn: 'In Round 2 the organizer runs the solvers, with "itc run". Set "round" to 1 or 3 to take in solutions.',
  },
  ignores: ['deadline', 'bestKnown'],

  contest(lineup, store) {
    const contest = timedContest(lineup, store.runs.list(), store);
    return { ...contest, settings: publishedSettings(contest, lineup, store) };
  },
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

  beginsCase: () => true,
  isUnfinished: ({ missingCases }) => missingCases > 0,
  whyLeftOut: (_, inCase) => (inCase ? null : UNFINISHED),

  formatRows: (rows, write) => write(RUN_COLUMNS, rows),
  headline: runsHeadline,
  formatTally: ({ solvers }, write) => write(RUN_TALLY_COLUMNS, solvers),
  describeSize: ({ settings, solvers, instanceDetails, cases }) => [
    // Results from elsewhere have no settings, and do not say which round they come from.
    ...(settings.length > 0 ? ['Round 2'] : []),
    count(solvers.length, 'solver'),
    count(instanceDetails.length, 'instance'),
    count(cases.length, 'test case'),
  ],
};
