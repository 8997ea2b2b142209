/** Drives a solver: the only code in solvers/ that reads a clock, hears a signal or writes a file. */
import { statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { compareCosts } from '../../support/cost.js';
import { InputError, quote } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import type { Solution } from '../../xhstt/model.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { writeArchive } from '../../xhstt/write/archive.js';
import { writeSolution } from '../../xhstt/write/solution.js';
import type { Call } from './arguments.js';
import { formatRecording, Pace } from './pace.js';
import type { Search, Solver } from './solver-interface.js';
import { noWorseThan, readStartingPoint } from './starting-point.js';

/** CPU seconds kept back for the last save and for Node's exit, beyond what a save has been seen to cost. */
const EXIT_SECONDS = 0.06;
/** The exit and the first round are slow where the start was, and are taken to need these shares of its time. */
const EXIT_SHARE = 0.08;
const FIRST_ROUND_SHARE = 0.15;
/** A better timetable is saved once the time has grown by this share, unless saving would then take more than that one. */
const SAVE_INTERVAL_SHARE = 0.05;
const SAVING_SHARE = 0.02;
const LONGEST_SAVE_INTERVAL_SECONDS = 10;
const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;

export interface Result {
  readonly solution: Solution;
  readonly rounds: number;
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

function save({ name }: Solver, { output, seconds, seed }: Call, search: Search, pace: Pace): void {
  const rounds = formatRecording(pace);
  const run = `solver=${name} seconds=${seconds} randseed=${seed} rounds=${rounds}`;
  const description = `${run} moves=${search.moves} node=${process.versions.node}`;
  const metadata = { Contributor: 'itc-harness', Description: `The bundled solver ${name}` };
  const solutions = [writeSolution(search.best(), { description })];
  writeFileAtomically(output, writeArchive({ groups: [{ id: name, metadata, solutions }] }));
}

function startSearch(solver: Solver, { input, from, seconds, seed }: Call): Search {
  const instance = readInstance(input);
  if (from === undefined) return solver.start({ instance, seconds, seed });
  const start = readStartingPoint(from, instance);
  return noWorseThan(start, solver.start({ instance, seconds, seed, from: start.solution }));
}

async function drive(solver: Solver, call: Call, isSignalled: () => boolean): Promise<Result> {
  const { output, seconds, replay, target } = call;
  const search = startSearch(solver, call);
  const pace = new Pace();
  const startedAt = cpuSeconds();
  let saved = { infeasibility: Infinity, objective: Infinity };
  let nextSave = isStream(output) ? Infinity : 0;
  let saveSeconds = 0;
  let roundSeconds = FIRST_ROUND_SHARE * startedAt;
  while (!isSignalled() && compareCosts(search.cost, target) > 0) {
    const now = cpuSeconds();
    const end = seconds - 2 * saveSeconds - EXIT_SECONDS - EXIT_SHARE * startedAt;
    if (replay ? pace.rounds >= replay.rounds : now + roundSeconds >= end) break;
    if (now >= nextSave && compareCosts(search.cost, saved) < 0) {
      save(solver, call, search, pace);
      saved = { infeasibility: search.cost.infeasibility, objective: search.cost.objective };
      saveSeconds = cpuSeconds() - now;
      const interval = Math.min(LONGEST_SAVE_INTERVAL_SECONDS, SAVE_INTERVAL_SHARE * now);
      nextSave = now + Math.max(interval, saveSeconds / SAVING_SHARE);
    }
    if (replay) pace.followRecording(replay);
    else pace.followClock((now - startedAt) / (end - startedAt));
    if (!search.round(pace.nextRound())) break;
    roundSeconds = (roundSeconds + cpuSeconds() - now) / 2;
    // Signals are delivered between turns of the event loop.
    await nextTurn();
  }
  save(solver, call, search, pace);
  return { solution: search.best(), rounds: pace.rounds, cpuSeconds: cpuSeconds() };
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
