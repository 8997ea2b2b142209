/** The validator that the reader gives to `itc verify`. Of the site only the patterns are used, which are not code. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Provenance } from '../../results/contest.js';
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

function patternsOf(provenance: Provenance): Patterns {
  const patterns = patternsIn(provenance.validator?.patterns ?? {});
  const { objective, infeasibility, invalid } = patterns;
  if (patternFault(objective, 1) ?? patternFault(infeasibility ?? '()', 1) ?? patternFault(invalid ?? '', 0))
    throw new InputError(
      "The site's patterns for the validator are damaged. Give a competition file with --validator.",
    );
  return patterns;
}

/** The site's words are only shown: the reader decides what is run. */
export function commandHint({ programs }: Provenance): string {
  const { command } = programs.find(({ solver }) => solver === null)?.keys ?? {};
  const stated = command === undefined ? '' : ` The site says that it was ${command.slice(0, 200)}.`;
  return ` Unless it has a solver.yaml, give its command after "--", as in: --validator DIR -- ./check.${stated}`;
}

export async function withReadersValidator<Result>(
  { path, command }: ReadersValidator,
  provenance: Provenance,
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
  const patterns = patternsOf(provenance);
  const keys = command.length > 0 ? { command: [...command] } : {};
  const noCommand = `The validator has no command.${commandHint(provenance)} Or give the competition file with --validator.`;
  return withValidatorAt(
    { path: path.replace(/solver\.ya?ml$/, '.'), keys, noCommand, patterns, sandbox: 'bubblewrap', tell, interrupt },
    (validator) => use({ sandbox: 'bubblewrap', cgroup: true, hidden: [], patterns, validator }),
  );
}
