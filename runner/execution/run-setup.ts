import { mkdirSync } from 'node:fs';
import { buildsFolder, hiddenPaths } from '../competition/folders.js';
import type { Limits } from '../competition/run-limits.js';
import type { ValidatorSettings } from '../problem/validator/validator-problem.js';
import type { Session } from '../session/session.js';
import { needsPreparing } from '../submissions/prepare.js';
import { plainSubmission, type Submission } from '../submissions/submission.js';
import { readyValidator } from './ready-validator.js';

/** All that a host needs to make runs, as plain data. */
export interface RunSetup {
  readonly limits: Limits;
  readonly sandbox: 'bubblewrap' | 'none';
  readonly cgroup: boolean;
  readonly hidden: readonly string[];
  readonly submissions: readonly Submission[];
  /** Both are absent where the problem is XHSTT. */
  readonly patterns?: ValidatorSettings | undefined;
  readonly validator?: Submission | undefined;
}

/**
 * For a session that has read every input. The validator is made ready, except in a dry run. The submissions are not:
 * `admitRuns` does that.
 */
export async function runSetupOf({ competition, inputs, caller }: Session, dryRun = false): Promise<RunSetup> {
  const { settings } = competition;
  const { limits, validator, arrivals, instanceFiles } = inputs;
  if (limits === 'unknown' || validator === 'unknown') throw new Error('This session was not opened to run.');
  const programs = [...arrivals.submissions, ...(validator ? [validator] : [])];
  // A sandbox can hide only what exists when it is set up.
  if (!dryRun && programs.some(needsPreparing)) mkdirSync(buildsFolder(competition), { recursive: true });
  return {
    limits,
    sandbox: settings.sandbox,
    cgroup: settings.cgroup === 'auto',
    hidden: hiddenPaths(competition, instanceFiles.files),
    submissions: arrivals.submissions.map(plainSubmission),
    patterns: settings.problem,
    validator:
      validator && (dryRun ? plainSubmission(validator) : await readyValidator(competition, validator, caller.signal)),
  };
}
