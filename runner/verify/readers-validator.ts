/** The validator that the reader gives to `itc verify`. Of the site only the patterns are used, which are not code. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Published } from '../../results/published/format.js';
import { InputError } from '../../support/errors.js';
import type { Caller } from '../caller.js';
import { COMPETITION_FILE, readCompetition } from '../competition/competition.js';
import { readJudgeSetup, type JudgeSetup } from '../execution/judging.js';
import { withValidatorAt } from '../execution/ready-validator.js';
import { patternFault, patternsIn, type Patterns } from '../problem/validator/patterns.js';

export interface ReadersValidator {
  /** A competition file or its folder, or the validator's own folder or archive. */
  readonly path: string;
  /** Empty where the validator's solver.yaml gives it. */
  readonly command: readonly string[];
}

function patternsOf({ provenance }: Published): Patterns {
  const patterns = patternsIn(provenance?.validator?.patterns ?? {});
  const { objective, infeasibility, invalid } = patterns;
  if (patternFault(objective, 1) ?? patternFault(infeasibility ?? '()', 1) ?? patternFault(invalid ?? '', 0))
    throw new InputError(
      "The site's patterns for the validator are damaged. Give a competition file with --validator.",
    );
  return patterns;
}

export async function withReadersValidator<Result>(
  { path, command }: ReadersValidator,
  published: Published,
  { tell, signal: interrupt }: Caller,
  use: (setup: JudgeSetup) => Promise<Result>,
): Promise<Result> {
  if (
    /(?<!(^|[\\/])solver)\.ya?ml$/i.test(path) ||
    (command.length === 0 && existsSync(join(path, COMPETITION_FILE)))
  ) {
    const competition = readCompetition(path, { solversOptional: true });
    if (!competition.settings.problem) throw competition.fault([], 'There is no "problem" here, so no validator.');
    return use(await readJudgeSetup(competition, undefined, interrupt));
  }
  const patterns = patternsOf(published);
  const keys = command.length > 0 ? { command: [...command] } : {};
  return withValidatorAt(
    { path: path.replace(/solver\.ya?ml$/, '.'), keys, patterns, sandbox: 'bubblewrap', tell, interrupt },
    (validator) => use({ sandbox: 'bubblewrap', cgroup: true, hidden: [], patterns, validator }),
  );
}
