/** Takes one job through its sandbox: watches its limits, ends it, and collects what it left. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Enforcement, Measurement } from '../../results/record.js';
import { CappedLog } from './capped-log.js';
import {
  endingOfExit,
  passedLimit,
  secondsToNextLook,
  starvation,
  type Ending,
  type Observation,
} from './judgement.js';
import { keepWork } from './keep-work.js';
import { fetchOutput, outputSize, type Output } from './output.js';
import { HostFault, StuckProcesses, type Job, type PreparedRun, type RunLimits, type Sandbox } from './sandbox.js';

export interface Execution {
  readonly measurement: Measurement;
  readonly enforcement: Enforcement;
  readonly output: Output;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

const TERM_TO_KILL_SECONDS = 1;
const KILL_TIMEOUT_SECONDS = 30;
const ENDING_LOOK_SECONDS = 0.02;
/** A longer gap between two looks is a stall. The harness may have to queue behind each of the solver's tasks. */
const STALL_SECONDS = { least: 2, perTask: 0.05 };
const KILLED = 137;
/** An earlier kill by the host was not what ended the solver. */
const HOST_KILL_SECONDS = 2;

const milliseconds = (seconds: number): number => Math.round(seconds * 1000) / 1000;

class Watch {
  private readonly startedAt = performance.now();
  private hostKills: { count: number; lastAt: number } | undefined;
  /** What the last look cost the harness. A solver can make that long, so it is no stall. */
  private lookSeconds = 0;
  private peakMemoryBytes = 0;
  private exitCode: number | undefined;
  private fault: Error | undefined;
  private wake = (): void => undefined;

  constructor(
    private readonly run: PreparedRun,
    private readonly limits: RunLimits,
    private readonly interrupt: AbortSignal | undefined,
  ) {
    void run
      .begin()
      .then(
        (code) => (this.exitCode = code),
        (fault: Error) => (this.fault = fault),
      )
      .finally(() => this.wake());
  }

  async untilEnded(): Promise<Measurement> {
    let seen: Observation | undefined;
    let passed: Ending | undefined;
    let stalled = false;
    do {
      const lastLookAt = seen?.wallSeconds ?? 0;
      await this.pause(secondsToNextLook(seen, this.limits));
      seen = this.look();
      passed = passedLimit(seen, this.limits);
      const gap = seen.wallSeconds - lastLookAt - this.lookSeconds;
      stalled ||= gap > STALL_SECONDS.least + STALL_SECONDS.perTask * seen.tasks;
    } while (!passed && this.exitCode === undefined);
    // After a stall the solver may have had more CPU time than its rivals, or less wall time.
    const onTime = seen.cpuSeconds >= this.limits.cpuSeconds && seen.cpuSeconds < this.limits.cpuSeconds + 1;
    if (stalled && passed?.outcome === 'timeout' && !onTime) {
      throw new HostFault('The harness was suspended or stalled, and could not keep the time limit.');
    }
    if (passed?.outcome === 'timeout' && seen.tasks > 0) {
      this.run.signal('SIGTERM');
      seen = await this.untilEmpty(seen, TERM_TO_KILL_SECONDS);
    }
    if (seen.tasks > 0) {
      this.run.signal('SIGKILL');
      seen = await this.untilEmpty(seen, KILL_TIMEOUT_SECONDS);
      if (seen.tasks > 0) throw new StuckProcesses();
    }
    if (!passed && this.exitCode === KILLED && seen.wallSeconds - this.hostKills!.lastAt < HOST_KILL_SECONDS) {
      throw new HostFault('The host ran out of memory and killed the solver. Use fewer jobs, or free some memory.');
    }
    const starved = starvation(seen);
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

  private look(): Observation {
    this.interrupt?.throwIfAborted();
    const cpuBefore = process.cpuUsage();
    const usage = this.run.sample();
    const { user, system } = process.cpuUsage(cpuBefore);
    this.lookSeconds = (user + system) / 1e6;
    const wallSeconds = (performance.now() - this.startedAt) / 1000;
    if (usage.hostKills !== this.hostKills?.count)
      this.hostKills = { count: usage.hostKills, lastAt: this.hostKills ? wallSeconds : -Infinity };
    // At the memory limit the kernel may pick the supervisor as its victim; that is still the solver's doing.
    if (this.fault && !usage.outOfMemory) throw this.fault;
    const atLeast = usage.outOfMemory ? this.limits.memoryBytes : 0;
    this.peakMemoryBytes = Math.max(this.peakMemoryBytes, usage.memoryBytes, atLeast);
    return {
      ...usage,
      wallSeconds,
      outputBytes: outputSize(this.run.outputPath),
    };
  }

  /** Waits for all its processes, not only the first: a wrapper script dies at once while its child saves. */
  private async untilEmpty(from: Observation, seconds: number): Promise<Observation> {
    const deadline = from.wallSeconds + seconds;
    let seen = from;
    while (seen.tasks > 0 && seen.wallSeconds < deadline) {
      await this.pause(Math.min(ENDING_LOOK_SECONDS, deadline - seen.wallSeconds));
      seen = this.look();
    }
    return seen;
  }

  /** Ends early when the solver exits. */
  private pause(seconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, seconds * 1000);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

/** Throws a HostFault, or the reason of `interrupt`, where the result would not be the solver's own. */
export async function execute(sandbox: Sandbox, job: Job, interrupt?: AbortSignal): Promise<Execution> {
  const logs = { stdout: new CappedLog(job.limits.logBytes), stderr: new CappedLog(job.limits.logBytes) };
  const append = (chunk: Buffer): void => (logs.stdout.append(chunk), job.onStdout?.(chunk));
  const run = await sandbox.prepare(job, { ...logs, stdout: { append } }, interrupt);
  let measurement: Measurement;
  let output: Output;
  try {
    const observer = job.observe?.(run);
    measurement = await new Watch(run, job.limits, interrupt).untilEnded().finally(() => observer?.finish());
    output = await fetchOutput(run.outputPath, job.limits.outputBytes);
    if (job.keepWorkIn !== undefined && measurement.outcome === 'finished')
      measurement = { ...measurement, ...(await keepWork(run.workPath, job.keepWorkIn, job)) };
  } finally {
    await run.dispose();
  }
  // When a whole job or machine is shut down, the solver may get its signal just before the harness does.
  if (measurement.outcome === 'crash' && /SIG(TERM|KILL|HUP|INT)/.test(measurement.signal ?? '')) await sleep(500);
  interrupt?.throwIfAborted();
  return {
    measurement,
    enforcement: run.enforcement,
    output,
    stdout: logs.stdout.contents(),
    stderr: logs.stderr.contents(),
  };
}
