/** Measures the processes of a run through /proc. A cgroup, where there is one, overrides what it knows better. */
import { keyedNumber, readKernelFile } from '../../host/kernel-files.js';
import { Displacement, takenClock } from './displacement.js';
import { proportionalBytes, readAddressSpaces, type AddressSpace } from './memory.js';
import { isAlive, type ProcessStat } from './proc.js';
import { SharedMappings } from './shared-mappings.js';
import { ThreadWatch } from './thread-watch.js';

export interface Usage {
  readonly cpuSeconds: number;
  /** What the limit is held to: anonymous memory, shared mappings and scratch files. */
  readonly memoryBytes: number;
  /** The kernel ended a process at the run's memory limit. */
  readonly outOfMemory: boolean;
  /** Counts up when the host, short of memory, ends a process that may have been one of the run's. */
  readonly hostKills: number;
  readonly scratchBytes: number;
  /** Living threads of the solver. */
  readonly tasks: number;
  readonly waitedSeconds: number;
  /** As much of that as other work on its cores accounts for. */
  readonly displacedSeconds: number;
  readonly busyThreads: number;
}

export interface Observation extends Usage {
  readonly wallSeconds: number;
  readonly outputBytes: number;
}

interface Options {
  readonly proc: string;
  /** None where the run may use any. */
  readonly cpus: readonly number[];
  readonly memoryLimitBytes: number;
  /** The harness's own process among them, which is not one of the solver's tasks. */
  readonly supervisor?: number;
}

const THREAD_LOOK_MS = { first: 100, longest: 3000 };

const total = (figures: readonly number[]): number => figures.reduce((sum, figure) => sum + figure, 0);

export class Meter {
  private readonly threads: ThreadWatch;
  private readonly displacement: Displacement;
  private readonly shared = new SharedMappings();
  private readonly startedAt = performance.now();
  private nextThreadLook = THREAD_LOOK_MS.first;
  private peakBytes = 0;

  constructor(private readonly options: Options) {
    this.threads = new ThreadWatch(options.proc, options.cpus);
    this.displacement = new Displacement(takenClock(options.cpus));
  }

  measure(processes: readonly ProcessStat[], scratchBytes: number, cpuSeconds: number): Usage {
    const living = processes.filter(isAlive);
    const solvers = living.filter(({ pid }) => pid !== this.options.supervisor);
    const elapsed = performance.now() - this.startedAt;
    if (elapsed >= this.nextThreadLook) {
      this.threads.look(solvers);
      this.displacement.look(this.threads.waitedSeconds, cpuSeconds);
      this.nextThreadLook = elapsed + Math.min(THREAD_LOOK_MS.longest, Math.max(THREAD_LOOK_MS.first, elapsed / 5));
    }
    const departedFaults = total(processes.map(({ childFaults }) => childFaults));
    const memory = (): number => {
      const spaces = readAddressSpaces(this.options.proc, solvers.length > 0 ? solvers : living);
      return this.withAnonymous(spaces, scratchBytes + this.shared.measure(spaces, scratchBytes, departedFaults));
    };
    let memoryBytes = memory();
    // Processes are read one after another, so a page that changes hands meanwhile can be counted twice.
    if (solvers.length > 1 && this.wouldMatter(memoryBytes)) memoryBytes = Math.min(memoryBytes, memory());
    this.peakBytes = Math.max(this.peakBytes, memoryBytes);
    return {
      cpuSeconds,
      memoryBytes,
      outOfMemory: false,
      hostKills: keyedNumber(readKernelFile('/proc/vmstat'), 'oom_kill '),
      scratchBytes,
      tasks: total(solvers.map(({ threads }) => threads)),
      waitedSeconds: this.threads.waitedSeconds,
      displacedSeconds: this.displacement.seconds,
      busyThreads: this.threads.busyThreads,
    };
  }

  private wouldMatter(bytes: number): boolean {
    return bytes > Math.min(this.options.memoryLimitBytes, 1.1 * this.peakBytes);
  }

  /** A plain sum counts the pages shared after a fork many times, so it is checked before it decides anything. */
  private withAnonymous(spaces: readonly AddressSpace[], otherBytes: number): number {
    const sizes = spaces.map(({ anonymousBytes }) => anonymousBytes);
    const [least, most] = [otherBytes + Math.max(0, ...sizes), otherBytes + total(sizes)];
    const closeEnough = most <= Math.min(1.1 * least, this.options.memoryLimitBytes);
    if (spaces.length < 2 || closeEnough) return most;
    // Below the peak so far the figure decides nothing, and it must not raise that peak.
    return this.wouldMatter(most) ? otherBytes + total(spaces.map(proportionalBytes)) : Math.min(most, this.peakBytes);
  }
}
