/** All that differs between the rounds. Nothing outside this folder asks which round it is; it asks the round. */
import type { Contest, RoundNumber, Scoreboard } from '../contest.js';
import type { Lineup } from '../lineup.js';
import type { Results } from '../ranked-results.js';
import type { Store } from '../store/store.js';
import type { RowWriter } from '../table.js';
import type { Versioned } from '../versions-used.js';
import type { HandInRow } from './handed-in/hand-in-listing.js';
import type { HandInTally } from './handed-in/hand-in-tally.js';
import type { RunRow } from './timed/run-listing.js';
import type { RunTally } from './timed/run-tally.js';

export type ResultRow = RunRow | HandInRow;
export type Tally = RunTally | HandInTally;

/** The parts of a competition file that count in some rounds only. */
export type RoundSetting = 'programs' | 'limits' | 'seeds' | 'lateSolutions' | 'deadline' | 'bestKnown';

/** What a user may ask for in some rounds only. */
export type Request = 'run' | 'repeat' | 'handIn' | 'qualify' | 'saves' | 'earlierStandings';

/** Whether results are still to come, of one solver or of any. */
export type IsOpen = (solver?: string) => boolean;

/** The stored verdicts that do not follow a change to what they were reached with. */
export interface FixedVerdicts {
  readonly results: readonly Versioned[];
  /** What one of them is called. */
  readonly noun: string;
  /** How to bring them up to date, where there is only one way. */
  readonly remedy?: string;
}

export interface Round<Row extends ResultRow = ResultRow, Count extends Tally = Tally> {
  readonly number: RoundNumber;
  readonly competitor: 'Solver' | 'Team';
  /** The table of the store that holds its results. */
  readonly table: 'runs' | 'handIns';
  /** Prizes decide it, and not average ranks. */
  readonly hasPrizes: boolean;
  /** An instance that is in no set is secret until the competition is revealed. */
  readonly hidesInstances: boolean;
  /** A result that is absent has yet to be made. Otherwise it is a failure. */
  readonly awaitsAbsentResults: boolean;
  /** A competitor may have several results in one test case, and its best counts. */
  readonly takesBestOfSeveral: boolean;
  /** For each request that it does not serve, why not and what to do instead. */
  readonly refusals: Partial<Record<Request, string>>;
  /** The settings that have no effect in it. */
  readonly ignores: readonly RoundSetting[];

  rank(lineup: Lineup, results: Results): Contest;
  /** The same for the stored results. Neither has the history. */
  contest(lineup: Lineup, store: Store): Contest;
  fixedVerdicts(lineup: Lineup, store: Store): FixedVerdicts;
  openTest(lineup: Lineup, store: Store): IsOpen;
  /** With `replaced`, those that a rejudge has replaced, where it keeps them whole. */
  rows(lineup: Lineup, store: Store, replaced: boolean): Row[];
  tally(lineup: Lineup, store: Store, timeLimit: number): Count;

  /** Whether more results can come. */
  isUnfinished(board: Scoreboard): boolean;
  /** Why a row takes no part in the standings, or null. `inCase` is whether its test case is ranked. */
  whyLeftOut(row: Row, inCase: boolean): string | null;

  formatRows(rows: readonly Row[], write: RowWriter<ResultRow>): string;
  headline(name: string, tally: Count): string;
  formatTally(tally: Count, write: RowWriter): string;
  /** The phrases that say which round a contest is, and how large. */
  describeSize(contest: Contest): string[];
}

export function heeds({ ignores }: Round, setting: RoundSetting): boolean {
  return !ignores.includes(setting);
}
