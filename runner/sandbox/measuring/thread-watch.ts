/** Follows the threads of a run through the scheduler's statistics: how long they waited, and how many were busy. */
import { listIds, readKernelFile } from '../../host/kernel-files.js';
import { readCoreTimes, type ProcessStat } from './proc.js';

interface Thread {
  /** CPU seconds in all, and since the last look. */
  readonly ran: number;
  readonly gain: number;
  readonly waited: number;
  readonly name: string;
}

const LEAST_BUSY_SECONDS = 0.005;
/** While a run is starting, a shell and its children look equally busy. */
const STARTING_SECONDS = 0.1;
const JVM_HELPERS = /^(C[12] Compiler|GC Thread|VM Thread|G1 )/;

/**
 * Threads that compute get equal turns on the core. A runtime's compiler and collector do so only in bursts, which
 * leaves them far behind the busiest thread in all.
 */
function countBusy(threads: readonly Thread[]): number | undefined {
  const own = threads.filter(({ name }) => !JVM_HELPERS.test(name));
  if (own.reduce((sum, { ran }) => sum + ran, 0) < STARTING_SECONDS) return undefined;
  const busiest = own.reduce((most, thread) => (thread.gain > most.gain ? thread : most));
  if (busiest.gain < LEAST_BUSY_SECONDS) return undefined;
  return own.filter(({ gain, ran }) => gain >= busiest.gain / 3 && ran >= busiest.ran / 3).length;
}

export class ThreadWatch {
  private last = new Map<number, Thread>();
  private waited = 0;
  private stolen = 0;
  private readonly stolenBefore: number;
  private readonly busyCounts: number[] = [];

  constructor(
    private readonly proc: string,
    private readonly cpus: readonly number[],
  ) {
    this.stolenBefore = readCoreTimes(cpus).stolenSeconds;
  }

  /** Summed over threads: time spent ready to run but not running. */
  get waitedSeconds(): number {
    return this.waited + this.stolen;
  }

  /** The median over the looks taken. */
  get busyThreads(): number {
    return this.busyCounts.toSorted((a, b) => a - b)[(this.busyCounts.length - 1) >> 1] ?? 1;
  }

  look(processes: readonly ProcessStat[]): void {
    const now = new Map<number, Thread>();
    for (const { pid, threads } of processes) {
      for (const thread of threads > 1 ? listIds(`${this.proc}/${pid}/task`) : [pid]) {
        const figures = readKernelFile(`${this.proc}/${pid}/task/${thread}/schedstat`)?.split(' ');
        if (!figures) continue;
        const [ran, waited] = [Number(figures[0]) / 1e9, Number(figures[1]) / 1e9];
        const before = this.last.get(thread);
        const name = before?.name ?? readKernelFile(`${this.proc}/${pid}/task/${thread}/comm`) ?? '';
        now.set(thread, { ran, waited, name, gain: ran - (before?.ran ?? 0) });
        this.waited += Math.max(0, waited - (before?.waited ?? 0));
      }
    }
    this.last = now;
    this.stolen = readCoreTimes(this.cpus).stolenSeconds - this.stolenBefore;
    const busy = countBusy([...now.values()]);
    if (busy !== undefined) this.busyCounts.push(busy);
  }
}
