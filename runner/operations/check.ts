import { InputError } from '../../support/errors.js';
import { operate, type Control } from '../caller.js';
import { checkSolvers, type Checked } from '../check/check-solvers.js';
import { passes } from '../check/findings.js';
import { findTarget, type CheckRequest } from '../check/target.js';
import type { CompetitionSource } from '../competition/competition.js';
import { competitionSchema } from '../competition/settings.js';

export interface CheckOptions extends Partial<Omit<CheckRequest, 'path'>> {
  /** Seconds for each run, on the competition's clock; by default the competition's, or 3. */
  readonly timeLimit?: number | undefined;
  /** Such as "1GiB"; by default the competition's, or 4GiB. */
  readonly memoryLimit?: string | undefined;
  readonly sandbox?: 'bubblewrap' | 'none' | undefined;
}

export interface Check {
  /** Nothing that was found would lose a run. */
  readonly passed: boolean;
  readonly solvers: readonly Checked[];
}

/** It is read as the setting would be. */
function memoryLimitOf(given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  const { data, error } = competitionSchema.shape.memoryLimit.safeParse(given);
  if (error) throw new InputError(`--memory-limit ${error.issues[0]!.message}.`);
  return data;
}

export function checkSubmission(target: CompetitionSource, options: CheckOptions & Control = {}): Promise<Check> {
  return operate(options, async (caller) => {
    const { timeLimit, sandbox } = options;
    const memoryLimit = memoryLimitOf(options.memoryLimit);
    const found = await findTarget({ ...options, path: target, command: options.command ?? [] });
    const solvers = await checkSolvers(found, { timeLimit, memoryLimit, sandbox }, caller);
    return { passed: solvers.every(({ findings }) => passes(findings)), solvers };
  });
}
