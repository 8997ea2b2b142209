import type { Problem } from './problem.js';
import { validatorProblem, type ValidatorSettings } from './validator/validator-problem.js';
import { xhsttProblem } from './xhstt/xhstt-problem.js';

/** A competition without a validator's patterns is on XHSTT. */
export function problemOf(patterns: ValidatorSettings | undefined): Problem {
  return patterns ? validatorProblem(patterns) : xhsttProblem;
}
