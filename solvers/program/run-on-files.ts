/** Runs a solver from an input file to an output file: the only code in solvers/ that writes one. */
import { statSync } from 'node:fs';
import { InputError, quote } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import type { Solution } from '../../xhstt/model.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { writeArchive } from '../../xhstt/write/archive.js';
import { writeSolution } from '../../xhstt/write/solution.js';
import { SOLVER_NAMES } from '../names.js';
import type { Call } from './arguments.js';
import { cpuSeconds, drive } from './drive.js';
import { formatRecording, type Recording } from './pace.js';
import type { Search, Solver } from './solver-interface.js';
import { noWorseThan, readStartingPoint } from './starting-point.js';

/** CPU seconds kept back for the last save and for Node's exit, beyond what a save has been seen to cost. */
const EXIT_SECONDS = 0.06;
/** The exit is slow where the start was, and is taken to need this share of its time. */
const EXIT_SHARE = 0.08;

export interface Result {
  readonly solution: Solution;
  readonly rounds: number;
  readonly cpuSeconds: number;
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

function writeOutput({ name }: Solver, { output, seconds, seed }: Call, search: Search, recording: Recording): void {
  const rounds = formatRecording(recording);
  const run = `solver=${name} seconds=${seconds} randseed=${seed} rounds=${rounds}`;
  const description = `${run} moves=${search.moves} node=${process.versions.node}`;
  const metadata = SOLVER_NAMES.some((bundled) => bundled === name)
    ? { Contributor: 'itc-harness', Description: `The bundled solver ${name}` }
    : { Contributor: name, Description: `The solver ${name}, run by itc-harness/solver` };
  const solutions = [writeSolution(search.best(), { description })];
  writeFileAtomically(output, writeArchive({ groups: [{ id: name, metadata, solutions }] }));
}

function startSearch(solver: Solver, { input, from, seconds, seed }: Call): Search {
  const instance = readInstance(input);
  if (from === undefined) return solver.start({ instance, seconds, seed });
  const start = readStartingPoint(from, instance);
  return noWorseThan(start, solver.start({ instance, seconds, seed, from: start.solution }));
}

/** `seconds` count from the start of the process. Once `signal` is aborted, it saves and ends after the current round. */
export async function runSolver(solver: Solver, call: Call, signal?: AbortSignal): Promise<Result> {
  const { input, output, replay, target } = call;
  if (isSameFile(input, output)) {
    throw new InputError(`The output ${quote(output)} is the input, and would replace it. Choose another path.`);
  }
  const search = startSearch(solver, call);
  const seconds = call.seconds - EXIT_SECONDS - EXIT_SHARE * cpuSeconds();
  const save = (soFar: Recording): void => writeOutput(solver, call, search, soFar);
  const recording = await drive(search, {
    origin: 0,
    seconds,
    replay,
    target,
    signal,
    save: isStream(output) ? undefined : save,
  });
  save(recording);
  return { solution: search.best(), rounds: recording.rounds, cpuSeconds: cpuSeconds() };
}
