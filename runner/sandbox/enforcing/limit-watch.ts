/** Holds one run to its limits, from its first instruction until its last process has gone. */
import type { Measurement } from '../../../results/record.js';
import { outputSize } from '../copying/output.js';
import { HostFault, Stalled, StuckProcesses } from '../faults.js';
import type { Observation } from '../measuring/meter.js';
import type { Job, PreparedRun } from '../sandbox.js';
import { endingOfExit, passedLimit, passedRoom, secondsToNextLook, starvation, type Ending } from './decisions.js';
import { AbsenceMeter, missedALimit, monotonicMs } from './stalls.js';

const KILL_TIMEOUT_SECONDS = 30;
const ENDING_LOOK_SECONDS = { soonest: 0.02, latest: 0.2, shareOfWait: 0.02 };
/** A pause is taken in naps, since an absence shows only as one that lasts too long. */
const NAP_MS = 100;
const KILLED = 137;
/** An earlier kill by the host was not what ended the solver. */
const HOST_KILL_SECONDS = 2;

const milliseconds = (seconds: number): number => Math.round(seconds * 1000) / 1000;

export class LimitWatch {
  private startedAt: number | undefined;
  private readonly absences = new AbsenceMeter();
  private seen: Observation | undefined;
  private hostKills: { count: number; lastAt: number } | undefined;
  private peakMemoryBytes = 0;
  private exitCode: number | undefined;
  private fault: Error | undefined;
  private wake = (): void => undefined;

  constructor(
    private readonly run: PreparedRun,
    private readonly job: Job,
    private readonly interrupt: AbortSignal | undefined,
  ) {}

  elapsedSeconds(): number {
    return this.startedAt === undefined ? 0 : (monotonicMs() - this.startedAt) / 1000;
  }

  /** Starts the run too. */
  async untilEnded(): Promise<Measurement> {
    const { limits } = this.job;
    this.begin();
    let seen: Observation;
    let passed: Ending | undefined;
    do {
      await this.pause(secondsToNextLook(this.seen, limits));
      seen = this.look();
      passed = passedLimit(seen, limits);
    } while (!passed && this.exitCode === undefined);
    if (passed?.outcome === 'timeout' && seen.tasks > 0) seen = await this.end('SIGTERM', limits.killAfterSeconds ?? 1);
    if (seen.tasks > 0) seen = await this.end('SIGKILL', KILL_TIMEOUT_SECONDS);
    if (seen.tasks > 0) throw new StuckProcesses();
    if (!passed && this.exitCode === KILLED && seen.wallSeconds - this.hostKills!.lastAt < HOST_KILL_SECONDS) {
      throw new HostFault('The host ran out of memory and killed the solver. Use fewer jobs, or free some memory.');
    }
    const starved = starvation(seen, limits);
    return {
      ...(passed ?? endingOfExit(this.exitCode!)),
      cpuSeconds: milliseconds(seen.cpuSeconds),
      wallSeconds: milliseconds(seen.wallSeconds),
      peakMemoryBytes: this.peakMemoryBytes,
      starved: starved.starved,
      starvedSeconds: milliseconds(starved.starvedSeconds),
      busyThreads: seen.busyThreads,
    };
  }

  private begin(): void {
    this.startedAt = monotonicMs();
    void this.run
      .begin()
      .then(
        (code) => (this.exitCode = code),
        (fault: Error) => (this.fault = fault),
      )
      .finally(() => this.wake());
  }

  private look(killed = false): Observation {
    const { run, job, seen: before } = this;
    this.interrupt?.throwIfAborted();
    const usage = run.sample();
    const wallSeconds = this.elapsedSeconds();
    if (usage.hostKills !== this.hostKills?.count)
      this.hostKills = { count: usage.hostKills, lastAt: this.hostKills ? wallSeconds : -Infinity };
    // At the memory limit the kernel may pick the supervisor as its victim; that is still the solver's doing.
    if (this.fault && !usage.outOfMemory) throw this.fault;
    const atLeast = usage.outOfMemory ? job.limits.memoryBytes : 0;
    this.peakMemoryBytes = Math.max(this.peakMemoryBytes, usage.memoryBytes, atLeast);
    const after = (this.seen = { ...usage, wallSeconds, outputBytes: outputSize(run.outputPath) });
    this.absences.lap('working', after.tasks);
    const absence = this.absences.take();
    if (!absence || killed) return after;
    const stall = { ...absence, before, after };
    if (missedALimit(stall, job.limits))
      throw new Stalled('The harness was suspended or stalled, and could not keep the limits.');
    job.onStall?.(stall, run.enforcement);
    return after;
  }

  /** Waits for all its processes, not only the first: a wrapper script dies at once while its child saves. */
  private async end(signal: 'SIGTERM' | 'SIGKILL', seconds: number): Promise<Observation> {
    let seen = this.seen!;
    const [signalledAt, deadline] = [seen.wallSeconds, seen.wallSeconds + seconds];
    const { soonest, latest, shareOfWait } = ENDING_LOOK_SECONDS;
    this.run.signal(signal);
    this.absences.lap('working', seen.tasks);
    while (seen.tasks > 0 && seen.wallSeconds < deadline) {
      const usual = Math.max(soonest, (seen.wallSeconds - signalledAt) * shareOfWait);
      await this.pause(Math.min(usual, latest, deadline - seen.wallSeconds));
      seen = this.look(signal === 'SIGKILL');
      // The time to answer in lifts no other limit.
      if (signal === 'SIGTERM' && passedRoom(seen, this.job.limits)) break;
    }
    return seen;
  }

  /** Ends early when the solver exits, and after an absence. */
  private async pause(seconds: number): Promise<void> {
    const endsAt = monotonicMs() + seconds * 1000;
    let woken: boolean;
    do {
      const ms = Math.min(NAP_MS, endsAt - monotonicMs());
      woken = await this.nap(Math.max(1, ms));
      this.absences.lap(ms, this.seen?.tasks ?? 0);
    } while (!woken && !this.absences.wasAbsent && endsAt - monotonicMs() > 1);
  }

  private nap(ms: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms, false);
      this.wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }
}
