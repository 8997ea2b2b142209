/** Notices when the thread that watches a run did not, as after Ctrl-Z, and says what that may have spoilt. */
import type { Enforcement } from '../../../results/record.js';
import { readKernelFile } from '../../host/kernel-files.js';
import type { RunLimits, Stall } from '../sandbox.js';
import { FILL_BYTES_PER_SECOND, passedLimit, passedRoom, STARVED } from './decisions.js';

/** The same in every thread. */
export const monotonicMs = (): number => Number(process.hrtime.bigint()) / 1e6;

type Absence = Pick<Stall, 'fromMs' | 'toMs'>;

const LEAST_ABSENCE_MS = 200;
/** The thread may have to queue behind each of the solver's tasks, which is the solver's doing and no stall. */
const QUEUE_MS = { least: 2000, perTask: 50 };
/** At work it may also wait for a lock that one of those tasks holds, and for long if they are many. */
const LOCK = { ms: 100, fewTasks: 8 };
/** By so much, on each core, a run may pass its time limit in any case. */
const OVERSHOOT_SECONDS = 0.1;
/** Memory is not looked at for half as long in any case, and a shorter wait costs a solver little. */
const LONG_SECONDS = 1;

interface Lap {
  readonly at: number;
  /** For how long this thread has run, and waited for a core; undefined where the system does not say. */
  readonly scheduled: { readonly ranMs: number; readonly queuedMs: number } | undefined;
}

function lapNow(): Lap {
  const [ranMs, queuedMs] = (readKernelFile('/proc/thread-self/schedstat')?.split(' ') ?? []).map((ns) => +ns / 1e6);
  return { at: monotonicMs(), scheduled: ranMs && queuedMs !== undefined ? { ranMs, queuedMs } : undefined };
}

export class AbsenceMeter {
  private last = lapNow();
  private absence: Absence | undefined;

  get wasAbsent(): boolean {
    return this.absence !== undefined;
  }

  /** Since the last lap the thread has meant to sleep for some milliseconds, or has worked on the run's processes. */
  lap(spent: number | 'working', tasks: number): void {
    const [before, now] = [this.last, (this.last = lapNow())];
    const since = (key: 'ranMs' | 'queuedMs'): number | undefined =>
      before.scheduled && now.scheduled && now.scheduled[key] - before.scheduled[key];
    const lockMs = spent !== 'working' ? 0 : tasks > LOCK.fewTasks ? Infinity : LOCK.ms;
    const queuedMs = (since('queuedMs') ?? Infinity) + lockMs;
    const excusedMs = (since('ranMs') ?? 0) + Math.min(queuedMs, QUEUE_MS.least + QUEUE_MS.perTask * tasks);
    if (now.at - before.at - (spent === 'working' ? 0 : spent) - excusedMs > LEAST_ABSENCE_MS)
      this.absence = { fromMs: this.absence?.fromMs ?? before.at, toMs: now.at };
  }

  /** Each absence is given once. */
  take(): Absence | undefined {
    const { absence } = this;
    this.absence = undefined;
    return absence;
  }
}

const secondsOf = ({ fromMs, toMs }: Absence): number => (toMs - fromMs) / 1000;

/** The most CPU time that the run can have used meanwhile. */
const usedIn = (stall: Stall, { cores = 1 }: RunLimits): number =>
  Math.min(cores * secondsOf(stall), stall.after.cpuSeconds - (stall.before?.cpuSeconds ?? 0));

/** The least time on the budget's clock at which it can have begun. */
export function secondsBefore(stall: Stall, limits: RunLimits): number {
  return limits.clock === 'wall' ? (stall.before?.wallSeconds ?? 0) : stall.after.cpuSeconds - usedIn(stall, limits);
}

/** The run went on past a limit, or may seem to have passed one only because its end was noticed late. */
export function missedALimit(stall: Stall, limits: RunLimits): boolean {
  const { after } = stall;
  const { cores = 1, clock } = limits;
  if (after.cpuSeconds >= limits.cpuSeconds)
    return Math.min(usedIn(stall, limits), after.cpuSeconds - limits.cpuSeconds) > cores * OVERSHOOT_SECONDS;
  if (clock === 'wall' && after.tasks > 0 && !passedRoom(after, limits))
    return after.wallSeconds - limits.wallSeconds > OVERSHOOT_SECONDS;
  return !after.outOfMemory && passedLimit(after, limits) !== undefined;
}

/** Nothing but the watch holds its memory, and it had the time to pass that limit and come back. */
export function mayHideMemory(stall: Stall, limits: RunLimits, { memory }: Enforcement): boolean {
  const roomBytes = limits.memoryBytes - (stall.before?.memoryBytes ?? 0);
  const filledBytes = (usedIn(stall, limits) - OVERSHOOT_SECONDS) * FILL_BYTES_PER_SECOND;
  return memory === 'proc' && secondsOf(stall) >= LONG_SECONDS && filledBytes > roomBytes;
}

/** It stood idle for long, as it would if it had filled the pipe of a log that nobody read. */
export function mayHaveWaited(stall: Stall, limits: RunLimits): boolean {
  return secondsOf(stall) - usedIn(stall, limits) / (limits.cores ?? 1) >= LONG_SECONDS;
}

/** It fell behind its own pace, as it would if it had been suspended with the harness, while its budget ran on. */
export function mayHaveLostTime(stall: Stall, { clock }: RunLimits): boolean {
  const { cpuSeconds = 0, wallSeconds = 0 } = stall.before ?? {};
  const pace = Math.max(1, wallSeconds && cpuSeconds / wallSeconds);
  const idle = stall.after.wallSeconds - wallSeconds - (stall.after.cpuSeconds - cpuSeconds) / pace;
  return clock === 'wall' && Math.min(idle, secondsOf(stall)) >= STARVED.leastSeconds;
}
