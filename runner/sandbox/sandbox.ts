/** The interface between the watch on a run and the two ways of starting one: bubblewrap.ts and unconfined.ts. */
import type { Clock, Enforcement } from '../../results/record.js';
import type { Cores } from '../host/cores.js';
import type { Bytes } from './copying/bytes.js';
import type { CopiedEntry } from './copying/copy-tree.js';
import type { Observation, Usage } from './measuring/meter.js';

export interface RunLimits {
  /** At either the run is told to stop. The one on the budget's clock is the budget plus the grace. */
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  /** The budget's; by default `cpu`. */
  readonly clock?: Clock;
  /** By default 1. */
  readonly cores?: number;
  /** From SIGTERM to SIGKILL; by default 1. */
  readonly killAfterSeconds?: number;
  readonly memoryBytes: number;
  readonly tasks: number;
  readonly outputBytes: number;
  readonly scratchBytes: number;
  /** For each of the two streams. */
  readonly logBytes: number;
}

/** A solver as the sandbox sees it. All paths are absolute. */
export interface Program {
  readonly command: readonly string[];
  /** The folder whose files appear in the working directory. */
  readonly dir: string | undefined;
  readonly mounts: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

export type { Cores };

export interface JobPaths {
  readonly input: string;
  readonly output: string;
}

export interface Observer {
  /** Called once, however the run ends: after its processes are gone, while its files are still there. */
  finish(): Promise<void>;
}

/** A while in which the watch on a run did not look. */
export interface Stall {
  /** On the monotonic clock. */
  readonly fromMs: number;
  readonly toMs: number;
  /** The last look before it, if there was one, and the first after it. */
  readonly before: Observation | undefined;
  readonly after: Observation;
}

export interface InputFile {
  /** Within its folder, with "/". */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** One file, or a folder. */
export type Input = { readonly name: string } & (
  { readonly content: Uint8Array | string } | { readonly files: readonly InputFile[] }
);

export interface Job {
  readonly program: Program;
  readonly input: Input;
  /** With `content` the file is there from the start, as a validator needs it. */
  readonly output: { readonly name: string; readonly content?: Bytes };
  /** What follows the command, given the paths that the two files have for the program. */
  readonly arguments: (paths: JobPaths) => readonly string[];
  /** Is shown what the program's private copy in `folder` holds, before it starts, and throws if that must not run. */
  readonly vetCopy?: (copied: readonly CopiedEntry[], folder: string) => void;
  /** The input is its standard input too. */
  readonly stdin?: boolean;
  /** Gets its standard output as it comes, besides the log. */
  readonly onStdout?: Log['append'];
  /** Hears when the harness has not watched for a while, and throws if that spoils the run. */
  readonly onStall?: (stall: Stall, enforcement: Enforcement) => void;
  /** Called before the program's first instruction, from which `elapsedSeconds` counts. */
  readonly observe?: (run: Running, elapsedSeconds: () => number) => Observer;
  /** For a build: if the program exits with 0, its working folder ends up in this empty folder of the host. */
  readonly keepWorkIn?: string;
  readonly limits: RunLimits;
  readonly cores: Cores | undefined;
}

export interface Log {
  /** The chunk's memory is used again after the call. A promise holds back further chunks until it is settled. */
  append(chunk: Buffer): Promise<void> | undefined;
}

export interface Logs {
  readonly stdout: Log;
  readonly stderr: Log;
}

/** What an observer may do with a run. */
export interface Running {
  /** Where the harness finds the output file just now. Use it at once, synchronously, and follow no link at its end. */
  readonly outputPath: string;
  /** Tells one listener of changes in the output's folder, until the result is called. The host may miss some: look now and then too. */
  watchOutput(onChange: () => void): () => void;
  /** Of all its processes so far. It is cheap, and never decreases. */
  cpuSeconds(): number;
}

/** A run that is ready, and whose program waits for `begin`. */
export interface PreparedRun extends Running {
  readonly enforcement: Enforcement;
  /** Where the harness finds the working folder. */
  readonly workPath: string;
  /** Gives the exit code of the solver's first process, 128 + n for signal n. Rejects if the sandbox itself is lost. */
  begin(): Promise<number>;
  sample(): Usage;
  /** To every process of the run. */
  signal(signal: 'SIGTERM' | 'SIGKILL'): void;
  /** Ends whatever is left, and resolves once the lane is empty and the logs are complete. */
  dispose(): Promise<void>;
}

export interface Sandbox {
  /** Plain data, from which recipe.ts makes the same sandbox. */
  readonly recipe: { readonly kind: Enforcement['sandbox'] };
  prepare(job: Job, logs: Logs, interrupt?: AbortSignal): Promise<PreparedRun>;
}
