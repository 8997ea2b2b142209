import type { Facts, Version } from '../../results/version.js';
import type { Program } from '../sandbox/sandbox.js';
import type { Call } from './call.js';
import type { Contents } from './contents.js';

/** Plain data, so that it can travel to a Slurm node. */
export interface Submission {
  readonly name: string;
  readonly builtin: boolean;
  readonly program: Program;
  readonly call: Call;
  /** Of the files in the program's folder. */
  readonly fingerprint: string;
  readonly hash: string;
  /** Where it was unpacked or built: what the hash would be if the resulting files had been submitted. */
  readonly productHash?: string;
  /** The facts of its version other than its files. */
  readonly settingFacts: Facts;
}

/** A submission as it arrived. Until it has been prepared, its program's `dir` may be an archive or unbuilt source. */
export interface Arrival extends Submission, Version {
  readonly contents: Contents;
  readonly build: readonly string[] | undefined;
  /** Whole sentences for whoever is about to run it. */
  readonly warnings: readonly string[];
}

export function plainSubmission({
  name,
  builtin,
  program,
  call,
  fingerprint,
  hash,
  settingFacts,
}: Submission): Submission {
  return { name, builtin, program, call, fingerprint, hash, settingFacts };
}

/** What keeps one submission from running, and is no mistake in the competition file. The others can still run. */
export class Obstacle extends Error {
  override readonly name = 'Obstacle';

  constructor(
    /** `host`: this machine could not prepare it, which says nothing about the submission. */
    readonly stage: 'unpack' | 'build' | 'start' | 'host',
    message: string,
  ) {
    super(message);
  }
}

/** Anything else that was thrown is thrown again. */
export function asObstacle(error: unknown): Obstacle {
  if (error instanceof Obstacle) return error;
  throw error;
}
