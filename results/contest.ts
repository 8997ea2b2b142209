/** A competition's results as leaderboards, reports and exports see them, whether from a database or from archives. */
import type { Cost } from '../support/cost.js';
import type { Instance, Solution } from '../xhstt/model.js';
import type { TestCase } from './ranking/rule.js';
import type { RunRecord, Save, Verdict } from './record.js';
import type { Rules } from './rules.js';
import type { OpenedSeal } from './seal-format.js';
import type { Facts } from './version.js';

export type RoundNumber = 1 | 2 | 3;

/** What ranking needs: cheap to get even for 100,000 runs. */
export interface Scoreboard {
  readonly name: string;
  readonly round: RoundNumber;
  readonly rules: Rules;
  /** The ranked solvers. */
  readonly solvers: readonly string[];
  /** Those who are listed and move nobody's rank. */
  readonly unranked: readonly Unranked[];
  /** Instance Ids, in the competition's order. */
  readonly instances: readonly string[];
  /** A formula's `best` takes in the best known costs. */
  readonly instanceDetails?: readonly Pick<ContestInstance, 'id' | 'bestKnown'>[];
  /** Those of ranked sets that every solver has finished. Rounds 1 and 3 have one for each instance, with the seed "none". */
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

export interface Unranked {
  readonly solver: string;
  readonly reason: string;
  /** Otherwise it is a baseline, whose results are shown beside the standings. */
  readonly disqualified: boolean;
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
  readonly bestKnown: Cost | null;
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
  /** Every save that was kept, in order. Absent for a run that was stored without its saves. */
  readonly loadSaves?: () => readonly Save[];
  readonly loadLogs?: () => { readonly stdout: string; readonly stderr: string };
}

/** Something that the organizer did and that could move the standings. */
export interface HistoryEvent {
  /** Null where the time is not known: an edit that no writing command has seen yet, or what format 1 did not log. */
  readonly at: string | null;
  readonly event: string;
  readonly solver: string | null;
  readonly reason: string | null;
  readonly details: Readonly<Record<string, unknown>>;
}

/** What `itc verify` needs besides the results. */
export interface Provenance {
  readonly entrants: readonly {
    readonly name: string;
    readonly contributed: readonly string[];
    readonly ranked: boolean;
  }[];
  readonly seeds: readonly number[];
  /** The limits of the runs, by their hash. */
  readonly limits: Readonly<Record<string, Facts>>;
  /** Null where the problem is XHSTT. The hash is null where the validator's files were not at hand. */
  readonly validator: { readonly hash: string | null; readonly patterns: Facts } | null;
  readonly seals: readonly OpenedSeal[];
}

export interface ContestFiles {
  readonly instance: (id: string) => { readonly fileName: string; readonly content: Buffer };
  /** The output that an entry's verdict is about. Undefined where there was none. */
  readonly output: (entry: Entry) => Buffer | undefined;
}

export interface Timetables {
  readonly instance: (id: string) => Instance;
  /** For an entry whose verdict is valid. */
  readonly solution: (entry: Entry, instance: Instance) => Solution;
}

export interface Contest extends Scoreboard {
  readonly instanceDetails: readonly ContestInstance[];
  /** Every finished result, those of unfinished cases and unranked solvers too. */
  readonly entries: readonly Entry[];
  /** The public record, oldest first. Only where the harness ran the competition. */
  readonly history?: readonly HistoryEvent[];
  /** Only in a competition's report. */
  readonly provenance?: Provenance;
  /** Where the harness has stored them. */
  readonly files?: ContestFiles;
  /** Where the problem is XHSTT. */
  readonly timetables?: Timetables;
  /** The results had the time limit been shorter, in the reference machine's seconds. Only where runs have saves. */
  readonly earlier?: { readonly timeLimit: number; readonly at: (seconds: number) => Contest };
  /** The settings worth publishing, as label and value: time limit, memory limit, seeds. */
  readonly settings: readonly (readonly [label: string, value: string])[];
}

/** A contest that loads nothing, so that it outlasts its database. */
export interface DetachedContest extends Omit<Contest, 'entries' | 'files' | 'timetables' | 'earlier' | 'provenance'> {
  readonly entries: readonly Omit<Entry, 'loadSaves' | 'loadLogs'>[];
}

export function detached(contest: Contest): DetachedContest {
  const { name, round, rules, solvers, unranked, instances, instanceDetails, settings, history, awards } = contest;
  const { cases, casesWithoutExclusions, missingCases, caveats } = contest;
  const entries = contest.entries.map(({ solver, instance, seed, excluded, verdict, run }) => {
    return { solver, instance, seed, excluded, verdict, run };
  });
  return {
    ...{ name, round, rules, solvers, unranked, instances, instanceDetails, settings, history, awards },
    ...{ cases, casesWithoutExclusions, missingCases, caveats, entries },
  };
}
