/** Runs a submission's build command in the sandbox. */
import { writeFileAtomically } from '../../support/files.js';
import { execute } from '../sandbox/execute.js';
import type { Job, Program, RunLimits, Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import { logTail } from './log-tail.js';
import { Obstacle } from './submission.js';

const MiB = 2 ** 20;
const SHOWN_LINES = 15;

/** The same in every competition, so that a participant's trial holds. docs/participating.md lists them. */
const BUILD_LIMITS: RunLimits = {
  cpuSeconds: 600,
  wallSeconds: 1200,
  memoryBytes: 4096 * MiB,
  tasks: 256,
  outputBytes: MiB,
  scratchBytes: 2048 * MiB,
  logBytes: MiB,
};

interface BuildOptions {
  readonly sandbox: Sandbox;
  /** An empty folder. */
  readonly into: string;
  readonly vetCopy: Job['vetCopy'];
  readonly logFile: string;
  readonly interrupt: AbortSignal | undefined;
}

export async function build(program: Program, options: BuildOptions): Promise<void> {
  const { sandbox, into, vetCopy, logFile, interrupt } = options;
  const cause = await whyCannotStart(program, sandbox);
  if (cause) throw new Obstacle('build', `Its build cannot start: ${cause}`);
  const files = { input: { name: 'input', content: '' }, output: { name: 'output' } };
  const job = {
    program,
    ...files,
    vetCopy,
    arguments: () => [],
    keepWorkIn: into,
    limits: BUILD_LIMITS,
    cores: undefined,
  };
  const { measurement, stdout, stderr } = await execute(sandbox, job, interrupt);
  // Compilers complain on standard error, so that comes last.
  const log = [stdout, stderr].map((stream) => stream.toString().replace(/[^\n]$/, '$&\n')).join('');
  writeFileAtomically(logFile, log);
  if (measurement.outcome === 'finished') return;
  const what = measurement.outcome === 'crash' ? `failed with ${measurement.ending}` : measurement.ending;
  const tail = logTail(log, SHOWN_LINES);
  throw new Obstacle('build', `Its build ${what}.${tail ? `\nThe last lines were:\n${tail}` : ' It printed nothing.'}`);
}
