/** What one run of one solver leaves behind. A record is the same whether a local lane or a Slurm task made it. */
import type { Cost } from '../support/cost.js';

export interface RunKey {
  readonly solver: string;
  readonly instance: string;
  readonly seed: number;
}

/** The same text for the same run, to look it up by. Results from elsewhere have seeds that are not numbers. */
export function runKey({ solver, instance, seed }: Omit<RunKey, 'seed'> & { readonly seed: number | string }): string {
  return `${solver.length} ${instance.length} ${solver}${instance}${seed}`;
}

export function nameRun({ solver, instance, seed }: RunKey): string {
  return `${solver} on ${instance}, seed ${seed}`;
}

/** How the solver's process ended. */
export type Outcome = 'finished' | 'timeout' | 'memory' | 'output-limit' | 'crash';

/** What the solver left. Only a valid solution has a cost. */
export type Verdict =
  | ({ readonly solution: 'valid' } & Cost)
  | { readonly solution: 'invalid'; readonly reason: string }
  | { readonly solution: 'missing' };

/** What a budget is counted in: the CPU time of all a run's threads, or elapsed time. */
export type Clock = 'cpu' | 'wall';

/** Which mechanism held each limit. */
export interface Enforcement {
  readonly sandbox: 'bubblewrap' | 'none';
  /** `core`: while it had children that nobody waited for, it was charged all the time that its core was busy. */
  readonly cpu: 'cgroup' | 'proc' | 'core' | 'wall-clock';
  readonly memory: 'cgroup' | 'proc' | 'none';
  readonly tasks: 'cgroup' | 'rlimit' | 'proc' | 'none';
  /** `locked`: pinned to a core and unable to leave it. */
  readonly core: 'locked' | 'pinned' | 'shared' | 'none';
  /** Absent for one core. */
  readonly cores?: number;
  /** Absent for the CPU clock. The run's budget and the times of its outputs are on this clock, whatever their names. */
  readonly clock?: 'wall';
}

export interface Host {
  readonly name: string;
  readonly cpuModel: string;
  readonly system: string;
  readonly node: string;
  readonly harness: string;
  /** The versions of the compilers and runtimes that solvers find there. Absent before release 0.3. */
  readonly runtimes?: Readonly<Record<string, string>>;
  /** CPU seconds of the benchmark workload here and on the reference machine; null without a reference. */
  readonly calibration: { readonly cpuSeconds: number; readonly referenceSeconds: number } | null;
}

/** SHA-256 of what the run depended on. */
export interface Versions {
  readonly instanceHash: string;
  readonly submissionHash: string;
  readonly limitsHash: string;
  /** Of the validator and its patterns. Null where the problem is XHSTT. */
  readonly validatorHash: string | null;
}

export interface Measurement {
  readonly outcome: Outcome;
  /** How it ended, in words: "exit code 3", "CPU limit". */
  readonly ending: string;
  /** Of its first process, 128 + n for signal n. Null where the harness stopped it. */
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  readonly peakMemoryBytes: number;
  /** Time for which the solver was ready to run while the host kept it waiting. */
  readonly starvedSeconds: number;
  readonly starved: boolean;
  /** How many threads were typically busy at once. */
  readonly busyThreads: number;
}

/** A whole, valid output, and the time on the budget's clock at which it appeared. */
export interface Save extends Cost {
  readonly cpuSeconds: number;
  /** When the first output appeared that followed this save and was thinned away. */
  readonly thinnedAtSeconds?: number;
}

/** The verdict on a kept output, and the time on the budget's clock at which it appeared: null if there was none. */
export type TimedVerdict = Verdict & { readonly savedAtSeconds: number | null };

/** An invalid output that came after the save that counts. */
export interface PassedOver {
  readonly cpuSeconds: number;
  readonly reason: string;
}

/** Its own verdict is about the last save of all. `verdictUnder` gives the one that counts under a rule. */
export type RunRecord = RunKey &
  Versions &
  Measurement &
  TimedVerdict & {
    /**
     * Whether that verdict rests on what happened after the budget: the output appeared then, or an exit with code 0
     * made an invalid one stand. Null for a run from a release that did not notice saves.
     */
    readonly late: boolean | null;
    /** For a late run, what it had saved within the budget; otherwise null. */
    readonly timely: TimedVerdict | null;
    /** What the solver left, where that was invalid and an earlier save counts. */
    readonly passedOver: PassedOver | null;
    /** Earlier attempts at this run that the host or the harness did not see to their end. */
    readonly abandonedAttempts: number;
    /** It is a copy of a stored run whose outputs were judged again, and not a repeat. */
    readonly rescored: boolean;
    readonly budgetSeconds: number;
    readonly finishedAt: string;
    readonly host: Host;
    readonly enforcement: Enforcement;
  };

/** An output that could count if it were judged otherwise. */
export interface Candidate {
  readonly cpuSeconds: number;
  readonly output: Uint8Array;
}

/** What is stored beside a record, and read only on demand. The files are gzipped. */
export interface RunFiles {
  /** What the record's own verdict is about; null when there was nothing to keep. */
  readonly output: Uint8Array | null;
  /** What `timely` is about. */
  readonly timelyOutput?: Uint8Array | null;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  /** What the validator printed about `output`, and about `timelyOutput`. */
  readonly validatorLog?: Uint8Array | null;
  readonly timelyValidatorLog?: Uint8Array | null;
  /** For a rescore, the latest first. Only a run that had an invalid output among its last has any. */
  readonly candidates?: readonly Candidate[];
  /** In order. Absent or null where they are not known. */
  readonly saves?: readonly Save[] | null;
}

export type RunFileName = Exclude<keyof RunFiles, 'saves' | 'candidates'>;

export interface RecordedRun {
  readonly record: RunRecord;
  readonly files: RunFiles;
}
