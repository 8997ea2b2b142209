import type { Instance } from '../../xhstt/model.js';

/** Whether it uses the cost function names of 2012, all of which hold "Sum", and which today's HSEval refuses. */
export function hasDatedCostFunctions({ constraints }: Instance): boolean {
  return constraints.some(({ costFunction }) => costFunction.includes('Sum'));
}
