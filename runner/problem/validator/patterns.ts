/** The regular expressions that find a verdict in what a validator prints. */
import type { Facts } from '../../../results/version.js';
import { describeError } from '../../../support/errors.js';

export interface Patterns {
  readonly objective: string;
  readonly infeasibility?: string | undefined;
  readonly invalid?: string | undefined;
  /** False: a cost is believed even where it follows the same words in the output. */
  readonly echoGuard?: boolean | undefined;
}

/** Why the text cannot serve as a pattern that captures at least `groups` values, as the end of a sentence. */
export function patternFault(pattern: string, groups: number): string | undefined {
  try {
    new RegExp(pattern);
  } catch (error) {
    return `must be a regular expression (${describeError(error)})`;
  }
  const captured = new RegExp(`${pattern}|`).exec('')!.length - 1;
  return captured < groups ? "must have brackets around the number, as in 'Total cost = (\\d+)'" : undefined;
}

export function patternFacts({ objective, infeasibility, invalid, echoGuard }: Patterns): Facts {
  return {
    objective,
    ...(infeasibility !== undefined && { infeasibility }),
    ...(invalid !== undefined && { invalid }),
    ...(echoGuard === false && { echoGuard: 'false' }),
  };
}

/** From facts that hold those of `patternFacts`. */
export function patternsIn({ objective = '', infeasibility, invalid, echoGuard }: Facts): Patterns {
  return { objective, infeasibility, invalid, echoGuard: echoGuard !== 'false' };
}
