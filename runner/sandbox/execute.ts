/** Takes one job through its sandbox: watches its limits, ends it, and collects what it left. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Enforcement, Measurement } from '../../results/record.js';
import { fetchOutput, type Output } from './copying/output.js';
import { CappedLog } from './enforcing/capped-log.js';
import { mayBeEndedFromOutside } from './enforcing/decisions.js';
import { LimitWatch } from './enforcing/limit-watch.js';
import { keepWork } from './keep-work.js';
import type { Job, Log, Sandbox } from './sandbox.js';

export interface Execution {
  readonly measurement: Measurement;
  readonly enforcement: Enforcement;
  /** What it left. An output that it was given is not fetched again. */
  readonly output: Output;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

/** Throws a HostFault, or the reason of `interrupt`, where the result would not be the solver's own. */
export async function execute(sandbox: Sandbox, job: Job, interrupt?: AbortSignal): Promise<Execution> {
  const logs = { stdout: new CappedLog(job.limits.logBytes), stderr: new CappedLog(job.limits.logBytes) };
  const append: Log['append'] = (chunk) => (logs.stdout.append(chunk), job.onStdout?.(chunk));
  const run = await sandbox.prepare(job, { ...logs, stdout: { append } }, interrupt);
  let measurement: Measurement;
  let output: Output;
  try {
    const watch = new LimitWatch(run, job, interrupt);
    const observer = job.observe?.(run, () => watch.elapsedSeconds());
    measurement = await watch.untilEnded().finally(() => observer?.finish());
    output = job.output.content ? { kind: 'missing' } : fetchOutput(run.outputPath, job.limits.outputBytes);
    if (job.keepWorkIn !== undefined && measurement.outcome === 'finished')
      measurement = { ...measurement, ...(await keepWork(run.workPath, job.keepWorkIn, job)) };
  } finally {
    await run.dispose();
  }
  // When a whole job or machine is shut down, the solver may get its signal just before the harness does.
  if (mayBeEndedFromOutside(measurement)) await sleep(500);
  interrupt?.throwIfAborted();
  return {
    measurement,
    enforcement: run.enforcement,
    output,
    stdout: logs.stdout.contents(),
    stderr: logs.stderr.contents(),
  };
}
