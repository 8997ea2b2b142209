import type { Problem } from './problem.js';
import type { Patterns } from './validator/patterns.js';
import { validatorProblem } from './validator/validator-problem.js';
import { xhsttProblem } from './xhstt/xhstt-problem.js';

/** A competition without a validator's patterns is on XHSTT. */
export function problemOf(patterns: Patterns | undefined): Problem {
  return patterns ? validatorProblem(patterns) : xhsttProblem;
}
