/** The interface between the watch on a run and the two ways of starting one: bubblewrap.ts and unconfined.ts. */
import type { Enforcement } from '../../results/record.js';
import type { CappedLog } from './capped-log.js';
import type { Usage } from './meter.js';

export interface RunLimits {
  /** CPU seconds at which the run is told to stop: the budget plus the grace. */
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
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
  /** Some of its files can be read only by their owner. */
  readonly privateFiles: boolean;
}

export interface Core {
  readonly cpu: number;
  /** Other runs use it too. */
  readonly shared: boolean;
}

export interface JobPaths {
  readonly input: string;
  readonly output: string;
}

export interface Observer {
  /** Called once, however the run ends: after its processes are gone, while its files are still there. */
  finish(): Promise<void>;
}

export interface Job {
  readonly program: Program;
  readonly input: { readonly name: string; readonly content: Uint8Array | string };
  /** With `content` the file is there from the start, as a validator needs it. */
  readonly output: { readonly name: string; readonly content?: Uint8Array };
  /** What follows the command, given the paths that the two files have for the program. */
  readonly arguments: (paths: JobPaths) => readonly string[];
  /** The input is its standard input too. */
  readonly stdin?: boolean;
  /** Gets its standard output as it comes, besides the log. The chunk's memory is used again after the call. */
  readonly onStdout?: (chunk: Buffer) => void;
  /** Called as the program starts. */
  readonly observe?: (run: Running) => Observer;
  /** For a build: the working folder, as the program left it, ends up in this empty folder of the host. */
  readonly keepWorkIn?: string;
  readonly limits: RunLimits;
  readonly core: Core | undefined;
}

export interface Logs {
  readonly stdout: Pick<CappedLog, 'append'>;
  readonly stderr: Pick<CappedLog, 'append'>;
}

/** A run that has just started. */
export interface Running {
  readonly enforcement: Enforcement;
  /** Where the harness finds the output file. */
  readonly outputPath: string;
  /** The exit code of the solver's first process, 128 + n for signal n. Rejects if the sandbox itself is lost. */
  readonly exited: Promise<number>;
  sample(): Usage;
  /** To every process of the run. */
  signal(signal: 'SIGTERM' | 'SIGKILL'): void;
  /** Ends whatever is left, and resolves once the lane is empty and the logs are complete. */
  dispose(): Promise<void>;
}

export interface Sandbox {
  start(job: Job, logs: Logs): Promise<Running>;
}

/** The harness or the host failed, which says nothing about the solver: the run stays pending. */
export class HostFault extends Error {
  override readonly name = 'HostFault';
}

/** The core is not empty, so it must not be used again. */
export class StuckProcesses extends HostFault {
  constructor() {
    super('The processes of a run could not be ended. Check the host.');
  }
}
