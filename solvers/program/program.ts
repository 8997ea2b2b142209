import { describeError, InputError } from '../../support/errors.js';
import { parseCall } from './arguments.js';
import { runSolver } from './run-on-files.js';
import type { Solver } from './solver-interface.js';

/** Makes this process a solver, called as the competition calls one. */
export async function runAsProgram(solver: Solver): Promise<void> {
  try {
    await runSolver(solver, parseCall(process.argv.slice(2)));
  } catch (error) {
    process.stderr.write(`${solver.name}: ${describeError(error)}\n`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
