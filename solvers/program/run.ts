/** Drives a solver: the only code in solvers/ that reads a clock, hears a signal or writes a file. */
import { statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, quote } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import type { Solution } from '../../xhstt/model.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { writeArchive } from '../../xhstt/write/archive.js';
import { writeSolution } from '../../xhstt/write/solution.js';
import type { Call } from './arguments.js';
import type { Solver } from './solver.js';

/** CPU seconds kept back for the last save and for Node's exit, beyond what a save has been seen to cost. */
const EXIT_SECONDS = 0.08;
const LONGEST_SAVE_INTERVAL_SECONDS = 10;
const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;

export interface Result {
  readonly solution: Solution;
  readonly rounds: number;
  readonly moves: number;
  readonly cpuSeconds: number;
}

/** Of every thread, since the process began. */
function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [statSync(a), statSync(b)];
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

function save({ name }: Solver, { output, seconds, seed }: Call, { solution, rounds, moves }: Result): void {
  const run = `solver=${name} seconds=${seconds} randseed=${seed} rounds=${rounds}`;
  const description = `${run} moves=${moves} node=${process.versions.node}`;
  const metadata = { Contributor: 'itc-harness', Description: `The bundled solver ${name}` };
  const solutions = [writeSolution(solution, { description })];
  writeFileAtomically(output, writeArchive({ groups: [{ id: name, metadata, solutions }] }));
}

async function drive(solver: Solver, call: Call, isSignalled: () => boolean): Promise<Result> {
  const { input, output, seconds, seed } = call;
  const search = solver.start({ instance: readInstance(input), seconds, seed });
  let rounds = 0;
  const saveBest = (): Result => {
    const result = { solution: search.best(), rounds, moves: search.moves, cpuSeconds: cpuSeconds() };
    save(solver, call, result);
    return result;
  };

  let nextSave = isStream(output) ? Infinity : 0;
  let saveSeconds = 0;
  while (!isSignalled() && rounds < (call.rounds ?? Infinity)) {
    const now = cpuSeconds();
    if (call.rounds === undefined && now + 2 * saveSeconds + EXIT_SECONDS >= seconds) break;
    if (now >= nextSave) {
      saveBest();
      saveSeconds = cpuSeconds() - now;
      nextSave = now + Math.min(LONGEST_SAVE_INTERVAL_SECONDS, Math.max(1, now / 2));
    }
    rounds++;
    if (!search.round()) break;
    // Signals are delivered between turns of the event loop.
    await nextTurn();
  }
  return saveBest();
}

export async function runSolver(solver: Solver, call: Call): Promise<Result> {
  if (isSameFile(call.input, call.output)) {
    throw new InputError(`The output ${quote(call.output)} is the input, and would replace it. Choose another path.`);
  }
  let signalled = false;
  const onSignal = (): void => void (signalled = true);
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  try {
    return await drive(solver, call, () => signalled);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
  }
}
