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

/** Which mechanism held each limit. */
export interface Enforcement {
  readonly sandbox: 'bubblewrap' | 'none';
  readonly cpu: 'cgroup' | 'proc' | 'wall-clock';
  readonly memory: 'cgroup' | 'proc' | 'none';
  readonly tasks: 'cgroup' | 'rlimit' | 'proc' | 'none';
  /** `locked`: pinned to a core and unable to leave it. */
  readonly core: 'locked' | 'pinned' | 'shared' | 'none';
}

export interface Host {
  readonly name: string;
  readonly cpuModel: string;
  readonly system: string;
  readonly node: string;
  readonly harness: string;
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

/** A whole, valid output, and the CPU time at which it appeared. */
export interface Save extends Cost {
  readonly cpuSeconds: number;
}

export type RunRecord = RunKey &
  Versions &
  Measurement &
  Verdict & {
    readonly budgetSeconds: number;
    readonly finishedAt: string;
    readonly host: Host;
    readonly enforcement: Enforcement;
  };

/** The run's files, each gzipped; `output` is null when there was none to keep. */
export interface RunFiles {
  readonly output: Uint8Array | null;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}
