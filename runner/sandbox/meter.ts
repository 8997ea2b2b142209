/** Measures all the processes of a run through /proc. A cgroup, where there is one, overrides what it knows better. */
import { isAlive, proportionalMemory, readMemory, type ProcessMemory, type ProcessStat } from './proc.js';
import { ThreadWatch } from './thread-watch.js';

export interface Usage {
  readonly cpuSeconds: number;
  readonly memoryBytes: number;
  readonly peakMemoryBytes: number;
  /** The kernel ended a process at the run's memory limit. */
  readonly outOfMemory: boolean;
  readonly scratchBytes: number;
  /** Living threads of the solver. */
  readonly tasks: number;
  readonly waitedSeconds: number;
  readonly busyThreads: number;
}

interface Options {
  readonly proc: string;
  readonly cpu: number | undefined;
  readonly memoryLimitBytes: number;
  /** The harness's own process among them, which is not one of the solver's tasks. */
  readonly supervisor?: number;
}

const THREAD_LOOK_MS = { first: 100, longest: 3000 };

/** Files in scratch space are held in memory, and show as shared memory once they are mapped. */
function totalMemory(processes: readonly ProcessMemory[], scratchBytes: number): number {
  const sum = (key: 'anonymousBytes' | 'sharedBytes'): number => processes.reduce((total, one) => total + one[key], 0);
  return sum('anonymousBytes') + Math.max(sum('sharedBytes'), scratchBytes);
}

export class Meter {
  private readonly threads: ThreadWatch;
  private readonly startedAt = performance.now();
  private nextThreadLook = THREAD_LOOK_MS.first;
  private lastSeen = new Map<string, number>();
  private departedSeconds = 0;
  private cpuSeconds = 0;
  private peakBytes = 0;

  constructor(private readonly options: Options) {
    this.threads = new ThreadWatch(options.proc, options.cpu);
  }

  /** `processes` must have been read parents first, so that a child reaped meanwhile is not counted twice. */
  measure(processes: readonly ProcessStat[], scratchBytes: number): Usage {
    const living = processes.filter(isAlive);
    const solvers = living.filter(({ pid }) => pid !== this.options.supervisor);
    const elapsed = performance.now() - this.startedAt;
    if (elapsed >= this.nextThreadLook) {
      this.threads.look(solvers);
      this.nextThreadLook = elapsed + Math.min(THREAD_LOOK_MS.longest, Math.max(THREAD_LOOK_MS.first, elapsed / 5));
    }
    const memoryBytes = this.memory(solvers.length > 0 ? solvers : living, scratchBytes);
    return {
      cpuSeconds: this.cpu(processes),
      memoryBytes,
      peakMemoryBytes: this.peakBytes,
      outOfMemory: false,
      scratchBytes,
      tasks: solvers.reduce((sum, { threads }) => sum + threads, 0),
      waitedSeconds: this.threads.waitedSeconds,
      busyThreads: this.threads.busyThreads,
    };
  }

  /**
   * A process that ends passes its time to the parent that reaps it. A parent that ignores SIGCHLD gets none, so the
   * time last seen on each departed process is kept too, and the larger of the two sums counts.
   */
  private cpu(processes: readonly ProcessStat[]): number {
    const seen = new Map(processes.map(({ pid, startTime, ownSeconds }) => [`${pid} ${startTime}`, ownSeconds]));
    for (const [key, seconds] of this.lastSeen) if (!seen.has(key)) this.departedSeconds += seconds;
    this.lastSeen = seen;
    const sum = (key: 'ownSeconds' | 'childSeconds'): number => processes.reduce((total, one) => total + one[key], 0);
    this.cpuSeconds = Math.max(
      this.cpuSeconds,
      sum('ownSeconds') + Math.max(sum('childSeconds'), this.departedSeconds),
    );
    return this.cpuSeconds;
  }

  /** A plain sum counts the pages shared after a fork many times, so it is checked before it decides anything. */
  private memory(processes: readonly ProcessStat[], scratchBytes: number): number {
    const memories = processes.map((process) => readMemory(this.options.proc, process));
    let bytes = totalMemory(memories, scratchBytes);
    const largest = Math.max(0, ...memories.map((memory) => totalMemory([memory], scratchBytes)));
    const inDoubt = bytes > this.options.memoryLimitBytes || bytes > 1.1 * Math.max(this.peakBytes, largest);
    if (memories.length > 1 && inDoubt) bytes = totalMemory(memories.map(proportionalMemory), scratchBytes);
    this.peakBytes = Math.max(this.peakBytes, bytes, ...memories.map(({ highWaterBytes }) => highWaterBytes));
    return bytes;
  }
}
