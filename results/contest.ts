/** A competition's results as leaderboards, reports and exports see them, whether from a database or from archives. */
import type { Cost } from '../support/cost.js';
import type { Instance, Solution } from '../xhstt/model.js';
import type { TestCase } from './ranking/rule.js';
import type { RunRecord, Save, Verdict } from './record.js';
import type { Rules } from './rules.js';
import type { OpenedSeal, Seal } from './seal-format.js';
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
  /** Only for a solution that was handed in. `order` is its place among those that came for its instance. */
  readonly receipt?: { readonly receivedAt: string; readonly order: number };
  /** Every save that was kept, in order. Absent for a run that was stored without its saves. */
  readonly loadSaves?: () => readonly Save[];
  readonly loadLogs?: () => { readonly stdout: string; readonly stderr: string };
}

/** A team has no solution that counts for an instance, although it handed one in. */
export interface SetAside {
  readonly solver: string;
  readonly instance: string;
  readonly why: 'withdrawn' | 'late';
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

export interface ListedEntrant {
  readonly name: string;
  readonly contributed: readonly string[];
  readonly ranked: boolean;
}

/** A version of a solver's program, or of the validator. */
export interface ProgramVersion {
  /** Null for the validator. */
  readonly solver: string | null;
  readonly hash: string;
  /** How it is built and started: the facts of its version other than its files. */
  readonly keys: Facts;
  /** Those of the keys that the competition file gave. The others came with the program. */
  readonly organizersKeys: readonly string[];
  /** All that its hash was taken over. Absent where that holds a secret, or is not on record. */
  readonly facts?: Facts | undefined;
}

/** What `itc verify` needs besides the results of a revealed competition. */
export interface Provenance {
  readonly entrants: readonly ListedEntrant[];
  readonly seeds: readonly number[];
  readonly undrawnSeeds: number;
  /** In bytes. It can change no result, so it is none of the `limits`. Null in a round without runs. */
  readonly logLimit: number | null;
  readonly programs: readonly ProgramVersion[];
  /** The limits of the runs, by their hash. */
  readonly limits: Readonly<Record<string, Facts>>;
  /** Null where the problem is XHSTT. The hash is null where the validator's files were not at hand. */
  readonly validator: { readonly hash: string | null; readonly patterns: Facts } | null;
  readonly seals: readonly OpenedSeal[];
}

/** What may be said of a competition that is not revealed, besides the costs on its public instances. */
export interface Withheld {
  readonly problem: 'xhstt' | 'validator';
  /** With the public ones of the instances that they contributed. */
  readonly entrants: readonly ListedEntrant[];
  /** How many there are. The entries have the numbers from 1 in their place. */
  readonly seeds: number;
  readonly secretInstances: number;
  /** Null in a round without runs. */
  readonly progress: { readonly finished: number; readonly planned: number } | null;
  readonly limits: Facts | null;
  /** The script that tells teams their time limit, where there is a reference machine. */
  readonly handout: string | null;
  readonly events: readonly Pick<HistoryEvent, 'at' | 'event'>[];
  readonly seals: readonly Seal[];
  /** The standings on all the instances, where the organizer has chosen to give those of a finished competition. */
  readonly overall:
    readonly { readonly place: number; readonly solver: string; readonly score: number | null }[] | null;
}

/** `gzipped` is the same, where it is at hand in that form. */
export interface OutputFile {
  readonly bytes: Buffer;
  readonly gzipped?: Uint8Array;
}

export interface ContestFiles {
  /** The name under which a solver is given an instance, and what it is given. */
  readonly fileName: (id: string) => string;
  readonly instance: (id: string) => Buffer;
  /** The output that an entry's verdict is about. Undefined where there was none. */
  readonly output: (entry: Entry) => OutputFile | undefined;
  /** The rows of an entry's saves in JSON, where they are at hand in that form. */
  readonly savesText?: ((entry: Entry) => string) | undefined;
}

/** The results had the time limit been shorter, in the reference machine's seconds. */
export interface Earlier {
  readonly timeLimit: number;
  readonly at: (seconds: number) => Contest;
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
  /** Those of the caveats that rest on stored results which are no entries, so that no reader can work them out. */
  readonly remarks?: readonly string[];
  readonly setAside?: readonly SetAside[];
  /** A competition's public view has one of these two. */
  readonly provenance?: Provenance;
  readonly withheld?: Withheld;
  /** Where the harness has stored them. */
  readonly files?: ContestFiles;
  /** Where the problem is XHSTT. */
  readonly timetables?: Timetables;
  /** Only where runs have saves. */
  readonly earlier?: Earlier;
  /** The settings worth publishing, as label and value: time limit, memory limit, seeds. */
  readonly settings: readonly (readonly [label: string, value: string])[];
}

/** A contest that loads nothing, so that it outlasts its database. */
export interface DetachedContest extends Omit<
  Contest,
  'entries' | 'files' | 'timetables' | 'earlier' | 'provenance' | 'withheld'
> {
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
