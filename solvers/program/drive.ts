/** Gives a search its rounds: the only code in solvers/ that reads a clock. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { compareCosts, type Cost } from '../../support/cost.js';
import { Pace, type Recording } from './pace.js';
import type { Search } from './solver-interface.js';

/** The first round is slow where the start was, and is taken to need this share of its time. */
const FIRST_ROUND_SHARE = 0.15;
/** A better timetable is saved once the time has grown by this share, unless saving would then take more than that one. */
const SAVE_INTERVAL_SHARE = 0.05;
const SAVING_SHARE = 0.02;
const LONGEST_SAVE_INTERVAL_SECONDS = 10;

export interface Driving {
  /** What `cpuSeconds` gave when the run began. */
  readonly origin: number;
  /** The CPU seconds from then by which the search, and a last save, must be over. */
  readonly seconds: number;
  /** An earlier run to repeat, whatever the clock says. */
  readonly replay: Recording | undefined;
  readonly target: Cost;
  readonly signal: AbortSignal | undefined;
  /** Keeps the search's best timetable, now and then. The last save is left to the caller. */
  readonly save: ((soFar: Recording) => void) | undefined;
}

/** Of every thread, since the process began. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export async function drive(
  search: Search,
  { origin, seconds, replay, target, signal, save }: Driving,
): Promise<Recording> {
  const elapsed = (): number => cpuSeconds() - origin;
  const pace = new Pace();
  const startedAt = elapsed();
  let saved: Cost | undefined;
  let nextSave = 0;
  let saveSeconds = 0;
  let roundSeconds = FIRST_ROUND_SHARE * startedAt;
  while (!signal?.aborted && compareCosts(search.cost, target) > 0) {
    const now = elapsed();
    const end = seconds - 2 * saveSeconds;
    if (replay ? pace.rounds >= replay.rounds : now + roundSeconds >= end) break;
    if (save && now >= nextSave && (!saved || compareCosts(search.cost, saved) < 0)) {
      save(pace);
      saved = { infeasibility: search.cost.infeasibility, objective: search.cost.objective };
      saveSeconds = elapsed() - now;
      const interval = Math.min(LONGEST_SAVE_INTERVAL_SECONDS, SAVE_INTERVAL_SHARE * now);
      nextSave = now + Math.max(interval, saveSeconds / SAVING_SHARE);
    }
    if (replay) pace.followRecording(replay);
    else pace.followClock((now - startedAt) / (end - startedAt));
    if (!search.round(pace.nextRound())) break;
    roundSeconds = (roundSeconds + elapsed() - now) / 2;
    // Whatever aborts the signal gets its chance between turns of the event loop.
    await nextTurn();
  }
  return pace;
}
