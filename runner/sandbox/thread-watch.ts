/** Follows the threads of a run through the scheduler's statistics: how long they waited, and how many were busy. */
import { listIds, readKernelFile } from '../host/kernel-files.js';
import { TICKS_PER_SECOND, type ProcessStat } from './proc.js';

/** A thread counts as busy when it got at least this share of what the busiest one got. */
const BUSY_SHARE = 0.25;
const LEAST_BUSY_SECONDS = 0.005;

/** The time for which a hypervisor has withheld this CPU. */
function stolenSeconds(cpu: number | undefined): number {
  if (cpu === undefined) return 0;
  const line = new RegExp(`^cpu${cpu} (.*)`, 'm').exec(readKernelFile('/proc/stat') ?? '')?.[1];
  return Number(line?.split(' ')[7] ?? 0) / TICKS_PER_SECOND;
}

export class ThreadWatch {
  private last = new Map<number, { ran: number; waited: number }>();
  private waited = 0;
  private stolen = 0;
  private readonly stolenBefore: number;
  private readonly busyCounts: number[] = [];

  constructor(
    private readonly proc: string,
    private readonly cpu: number | undefined,
  ) {
    this.stolenBefore = stolenSeconds(cpu);
  }

  /** Summed over threads: time spent ready to run but not running. */
  get waitedSeconds(): number {
    return this.waited + this.stolen;
  }

  /** The median over the looks taken, which passes over a runtime's compiler threads at start-up. */
  get busyThreads(): number {
    return this.busyCounts.toSorted((a, b) => a - b)[(this.busyCounts.length - 1) >> 1] ?? 1;
  }

  look(processes: readonly ProcessStat[]): void {
    const now = new Map<number, { ran: number; waited: number }>();
    const gains: number[] = [];
    for (const { pid, threads } of processes) {
      for (const thread of threads > 1 ? listIds(`${this.proc}/${pid}/task`) : [pid]) {
        const figures = readKernelFile(`${this.proc}/${pid}/task/${thread}/schedstat`)?.split(' ');
        if (!figures) continue;
        const [ran, waited] = [Number(figures[0]) / 1e9, Number(figures[1]) / 1e9];
        const before = this.last.get(thread);
        now.set(thread, { ran, waited });
        gains.push(ran - (before?.ran ?? 0));
        this.waited += Math.max(0, waited - (before?.waited ?? 0));
      }
    }
    this.last = now;
    this.stolen = stolenSeconds(this.cpu) - this.stolenBefore;
    const most = Math.max(0, ...gains);
    if (most >= LEAST_BUSY_SECONDS) this.busyCounts.push(gains.filter((gain) => gain >= most * BUSY_SHARE).length);
  }
}
