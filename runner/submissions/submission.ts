import type { Facts } from '../../results/store/catalog.js';
import type { Program } from '../sandbox/sandbox.js';
import type { Call } from './call.js';

/** Plain data, so that it can travel to a Slurm node. */
export interface Submission {
  readonly name: string;
  readonly builtin: boolean;
  readonly program: Program;
  readonly call: Call;
  readonly fingerprint: string;
  readonly hash: string;
  /** The facts of its version other than its files. */
  readonly settingFacts: Facts;
}
