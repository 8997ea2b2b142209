/** What makes a solver a program: the only code in solvers/ that hears a signal, prints, or sets the exit code. */
import { describeError, InputError } from '../../support/errors.js';
import { parseCall, type Call } from './arguments.js';
import { runSolver, type Result } from './run-on-files.js';
import type { Solver } from './solver-interface.js';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;

/** While it runs, SIGTERM and SIGINT end the search and not the process, so that the best timetable is saved. */
export async function runUntilSignalled(solver: Solver, call: Call): Promise<Result> {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    return await runSolver(solver, call, stopping.signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/**
 * Makes this process a solver, called as the competition calls one: INPUT OUTPUT SECONDS SEED. It saves as it goes, and
 * keeps the whole process within the seconds. A failure is one line on stderr, and exit code 2 for bad input or else 1.
 */
export async function runAsProgram(solver: Solver): Promise<void> {
  try {
    await runUntilSignalled(solver, parseCall(process.argv.slice(2)));
  } catch (error) {
    process.stderr.write(`${solver.name}: ${describeError(error)}\n`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
