/** Tells a run's waits for other work from those for its own threads, by what else its cores did meanwhile. */
import { threadCpus } from '../../host/affinity.js';
import { readKernelFile } from '../../host/kernel-files.js';
import { readCoreTimes } from './proc.js';

/**
 * What watching the run has cost on its own cores. A solver decides how much that is, so it must not pass for other
 * work. A harness that has no other cores has no other run either.
 */
function watchingClock(cpus: readonly number[]): () => number {
  const harness = threadCpus();
  if (!harness.some((cpu) => cpus.includes(cpu))) return () => 0;
  if (harness.some((cpu) => !cpus.includes(cpu)))
    return () => parseInt(readKernelFile('/proc/thread-self/schedstat') ?? '0', 10) / 1e9;
  return () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  };
}

/** The seconds for which the cores were busy or withheld, apart from the watch. */
export function takenClock(cpus: readonly number[]): () => number {
  const watching = watchingClock(cpus);
  return () => {
    const { busySeconds, stolenSeconds } = readCoreTimes(cpus);
    return busySeconds + stolenSeconds - watching();
  };
}

export class Displacement {
  private readonly takenBefore: number;
  private last = { waited: 0, others: 0 };
  private overlap = 0;

  constructor(private readonly takenSeconds: () => number) {
    this.takenBefore = takenSeconds();
  }

  /** The cores' times come in ticks, whose errors cancel out only in the total. */
  get seconds(): number {
    return Math.max(0, Math.min(this.overlap, this.last.others));
  }

  /** Both figures are the run's totals so far. A wait counts as far as other work ran between the same two looks. */
  look(waited: number, cpuSeconds: number): void {
    const others = this.takenSeconds() - this.takenBefore - cpuSeconds;
    this.overlap += Math.max(0, Math.min(waited - this.last.waited, others - this.last.others));
    this.last = { waited, others };
  }
}
