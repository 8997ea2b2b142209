/** Tells when other work on the host, or its disk, made the harness much slower than its own work explains. */
import { monotonicMs } from '../sandbox/enforcing/stalls.js';

/** It is expected to share a core with a solver or two. */
const SLOWDOWN = 3;
const LEAST_LAG_MS = 100;

function now(): { atMs: number; cpuMs: number } {
  const { user, system } = process.cpuUsage();
  return { atMs: monotonicMs(), cpuMs: (user + system) / 1000 };
}

export class LagMeter {
  private last = now();

  /** The time since the last lap, if that was too long. The harness meant to sleep for `plannedMs` of it. */
  lap(plannedMs: number): { fromMs: number; toMs: number } | undefined {
    const [from, to] = [this.last, (this.last = now())];
    const lagMs = to.atMs - from.atMs - plannedMs - SLOWDOWN * (to.cpuMs - from.cpuMs);
    return lagMs > LEAST_LAG_MS ? { fromMs: from.atMs, toMs: to.atMs } : undefined;
  }
}
