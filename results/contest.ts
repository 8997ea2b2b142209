/** A competition's results as leaderboards, reports and exports see them, whether from a database or from archives. */
import type { Cost } from '../support/cost.js';
import type { Instance, Solution } from '../xhstt/model.js';
import type { TestCase } from './ranking/rank.js';
import type { RunRecord, Verdict } from './record.js';

/** What ranking needs: cheap to get even for 100,000 runs. */
export interface Scoreboard {
  readonly name: string;
  readonly round: 1 | 2 | 3;
  readonly solvers: readonly string[];
  /** Instance Ids, in the competition's order. */
  readonly instances: readonly string[];
  /** The cases that every solver has finished. Rounds 1 and 3 have one for each instance, with the seed "none". */
  readonly cases: readonly TestCase[];
  /** The same cases with the excluded results counted like any other. Absent means the same as `cases`. */
  readonly casesWithoutExclusions?: readonly TestCase[];
  /** Cases not finished yet: above 0, the standings are provisional. */
  readonly missingCases: number;
  /** Sentences that must accompany the standings: no sandbox, mixed versions, starved runs. */
  readonly caveats: readonly string[];
  /** Round 1 only, where prizes and not average ranks decide. */
  readonly awards?: readonly Award[];
}

/** The Round 1 prize of one instance. */
export interface Award {
  readonly instance: string;
  readonly bestKnown: Cost | null;
  readonly winner: { readonly solver: string; readonly cost: Cost; readonly receivedAt: string } | null;
}

export interface ContestInstance {
  readonly id: string;
  readonly hash: string;
  /** The best solution in the instance's own file. */
  readonly bestKnown: Cost | null;
  readonly load: () => Instance;
}

/** One solver's result on one (instance, seed). */
export interface Entry {
  readonly solver: string;
  readonly instance: string;
  readonly seed: string;
  readonly excluded: boolean;
  readonly verdict: Verdict;
  /** Only where the harness ran the solver itself. */
  readonly run?: RunRecord;
  readonly loadLogs?: () => { readonly stdout: string; readonly stderr: string };
}

export interface Contest extends Scoreboard {
  readonly instanceDetails: readonly ContestInstance[];
  /** Every finished result, those of unfinished cases too. */
  readonly entries: readonly Entry[];
  /** The timetable of an entry whose verdict is valid. `instance` is what its school's `load` returned. */
  readonly loadSolution: (entry: Entry, instance: Instance) => Solution;
  /** The settings worth publishing, as label and value: time limit, memory limit, seeds. */
  readonly settings: readonly (readonly [label: string, value: string])[];
}
