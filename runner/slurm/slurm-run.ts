/** The submitting side of `itc run --slurm`. */
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runKey, type RunKey } from '../../results/record.js';
import { WorkError } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import { slurmFolder } from '../competition/folders.js';
import { admitRuns, type Admission } from '../execution/admit.js';
import { missingCases, shuffled } from '../execution/plan.js';
import { runSetupOf, type RunSetup } from '../execution/run-setup.js';
import { probeSandbox } from '../sandbox/probe.js';
import type { Session } from '../session/session.js';
import { candidateNodes, requireLargeNode } from './candidate-nodes.js';
import { SlurmError } from './client.js';
import { Feeder } from './feeder.js';
import { Ledger, type Listener } from './ledger.js';
import { liveRunsOnSlurm } from './live.js';
import { NodeWarnings } from './node-warnings.js';
import { cancelQueued, statesOf, steerQueued } from './queue.js';
import { Recovery } from './recovery.js';
import { chooseOptions } from './sbatch-options.js';
import { batchNames, readBatch } from './spool.js';
import { backlogNotice, waitingWarnings, whyStuck } from './waiting.js';

const POLL_MS = { first: 500, growth: 1.07, longest: 30_000 };
const POLL_FAILURES_IN_A_ROW = 10;
const FULL_REMINDER_MS = 45_000;

interface Options {
  readonly wait: boolean;
  /** Where a dry run sends its scripts. */
  readonly show?: ((script: string) => void) | undefined;
}

class SlurmRun {
  readonly warnings: NodeWarnings;
  private readonly ledger: Ledger;
  private readonly recovery: Recovery;
  private readonly toldReasons = new Set<string>();
  private cancelled = false;
  private toldFullAt = -Infinity;

  constructor(
    private readonly session: Session,
    private readonly setup: RunSetup,
    private readonly options: Options,
  ) {
    this.ledger = new Ledger(slurmFolder(session.competition), session.store.runs, options.show !== undefined);
    this.warnings = new NodeWarnings(session.caller);
    this.recovery = new Recovery((node, message) => this.warnings.add(node, message));
  }

  async run(): Promise<void> {
    const { session, ledger, recovery } = this;
    const { caller } = session;
    const { wait, show } = this.options;
    const missing = missingCases(session.lineup, session.store.runs.list());
    let imported = 0;
    await this.refresh({ imported: () => imported++, ended: (ending) => recovery.learn(ending) });
    for (const { batch } of ledger.queue) recovery.adopt(ledger.batches.get(batch)!.placement);
    // Slurm fills nodes in the order of the tasks, so the cases are shuffled too: no seed keeps to one kind of node.
    const pending = this.undone(shuffled(missing, 0).flat());
    if (!show && this.unqueued(pending).length > 0) await this.requireCores();
    const { setup, runs, heldBack } = await this.admit(pending);
    const unqueued = this.unqueued(runs);
    const inQueue = pending.length - this.unqueued(pending).length;
    caller.tell(`${count(imported, 'run')} imported, ${inQueue} in the queue, ${unqueued.length} to submit.`);
    const lines =
      unqueued.length > 0 ? this.announceOptions() : chooseOptions(session.competition.settings.slurm).lines;
    const feeder = new Feeder(session, recovery, { setup, lines, show });
    feeder.backlog = unqueued;
    const queued = await feeder.feed(ledger.queue);
    if (show) return;
    const underWay = queued > 0 || feeder.backlog.length > 0;
    if (underWay && pending.length > 0) {
      if (feeder.backlog.length > 0) this.tellBacklog(feeder.backlog.length, queued);
      if (wait) await this.wait(feeder, runs);
      else this.checkQueue();
    }
    const undone = this.undone(runs).length;
    const failed = undone > 0 && (wait || !underWay);
    if (undone > 0 && !failed) caller.tell('Run the same command again to import the results.');
    const problems = [failed && this.stillPending(undone), heldBack].filter(Boolean);
    if (problems.length > 0) throw new WorkError(problems.join('\n'));
  }

  private undone(runs: readonly RunKey[]): RunKey[] {
    return runs.filter((run) => !this.ledger.isDone(run));
  }

  private unqueued(runs: readonly RunKey[]): RunKey[] {
    const queued = this.ledger.queuedRuns();
    return runs.filter((run) => !queued.has(runKey(run)));
  }

  /** With no task in the queue nothing else is heard, so that is said again from time to time. */
  private tellBacklog(runs: number, queued: number): void {
    if (queued === 0) {
      if (performance.now() < this.toldFullAt + FULL_REMINDER_MS) return;
      this.toldFullAt = performance.now();
    }
    this.session.caller.tell(backlogNotice(runs, queued));
  }

  private stillPending(runs: number): string {
    const cause = this.cancelled
      ? 'A task was cancelled, or left the queue without a trace.'
      : (this.recovery.cause ?? 'A task ended without its record.');
    return `${count(runs, 'run')} still pending. ${cause}\nThe same command submits what is missing.`;
  }

  /** Where the nodes cannot be listed, that is left to sbatch. */
  private async requireCores(): Promise<void> {
    const { cores, slurm } = this.session.competition.settings;
    if (cores > 1) requireLargeNode(await candidateNodes(chooseOptions(slurm).lines).catch(() => []), cores);
  }

  /** A login node may lack what the nodes have, a sandbox included; each node checks again for itself. */
  private async admit(runs: readonly RunKey[]): Promise<Admission> {
    const { session, setup } = this;
    const probe = runs.length > 0 && setup.sandbox !== 'none' && (await probeSandbox({ ...setup, cgroup: false }));
    const sandbox = probe && probe.available ? probe.sandbox : undefined;
    return admitRuns(session, setup, runs, { sandbox, dryRun: this.options.show !== undefined });
  }

  private announceOptions(): readonly string[] {
    const { caller } = this.session;
    const { lines, inherited, ignored } = chooseOptions(this.session.competition.settings.slurm);
    if (inherited.length > 0) caller.tell(`Taken from the environment: ${list(inherited)}.`);
    if (ignored.length > 0) caller.tell(`Ignored in the environment: ${list(ignored)}. The "slurm" settings hold.`);
    if (this.setup.limits.reference === undefined)
      caller.warn('There is no "reference", so every node gives the time limit as written, whatever its speed.');
    return lines;
  }

  private async refresh(listener: Omit<Listener, 'warned'>): Promise<void> {
    const { ledger, recovery, warnings } = this;
    const before = JSON.stringify(recovery.placement());
    await ledger.refresh(
      { ...listener, warned: (node, message) => warnings.add(node, message) },
      this.session.caller.signal,
    );
    warnings.relayNew();
    if (this.options.show) return;
    const { batches, queue } = ledger;
    const placement = recovery.placement();
    if (JSON.stringify(placement) !== before) await steerQueued(batches, queue, placement);
    // Tasks that have been steered away from every node would wait for ever.
    if (placement.avoid.length > 0 && whyStuck(queue) && queue.some(({ reason }) => reason === 'BadConstraints')) {
      await cancelQueued(batches, queue);
      ledger.queue = [];
    }
  }

  /** Says why tasks do not start, and throws if none ever will. */
  private checkQueue(): void {
    const { queue } = this.ledger;
    const stuck = whyStuck(queue);
    if (stuck) throw new WorkError(`The queued tasks can never start. ${stuck}`);
    for (const message of waitingWarnings(queue).filter((one) => !this.toldReasons.has(one))) {
      this.toldReasons.add(message);
      this.session.caller.warn(message);
    }
  }

  private async wait(feeder: Feeder, runs: readonly RunKey[]): Promise<void> {
    const { caller } = this.session;
    const wanted = new Set(runs.map(runKey));
    const listener: Omit<Listener, 'warned'> = {
      imported: (record) => caller.emit({ kind: 'finished', run: record }),
      ended: (ending) => {
        const again = this.recovery.learn(ending);
        if (again === 'cancelled') this.cancelled = true;
        else feeder.backlog.push(...again.filter((run) => wanted.has(runKey(run))));
      },
    };
    caller.tell('Waiting for the jobs. After Ctrl-C they go on, and the same command picks them up again.');
    caller.emit({ kind: 'started', runs: structuredClone(runs), pace: undefined });
    let failures = 0;
    for (let pause = POLL_MS.first; ; pause = Math.min(POLL_MS.longest, pause * POLL_MS.growth)) {
      await sleep(pause, undefined, { signal: this.session.caller.signal });
      try {
        await this.refresh(listener);
        caller.emit({ kind: 'running', runs: liveRunsOnSlurm(slurmFolder(this.session.competition)) });
        this.checkQueue();
        feeder.backlog = this.cancelled ? [] : this.unqueued(this.undone(feeder.backlog));
        if ((await feeder.feed(this.ledger.queue)) === 0) {
          if (feeder.backlog.length === 0) return;
          this.tellBacklog(feeder.backlog.length, 0);
        }
        failures = 0;
      } catch (error) {
        if (!(error instanceof SlurmError) || ++failures >= POLL_FAILURES_IN_A_ROW) throw error;
        this.session.caller.signal.throwIfAborted();
        caller.warn(`${error.message} Trying again.`);
      }
    }
  }
}

/** Imports what is there, submits what is neither done nor queued, and waits if asked to. */
export async function runOnSlurm(session: Session, options: Options): Promise<void> {
  session.caller.emit({ kind: 'ready' });
  const run = new SlurmRun(session, await runSetupOf(session, options.show !== undefined), options);
  await run.run().finally(() => run.warnings.finish());
}

/** Returns how many tasks were cancelled. It needs no database, so it works while another command waits. */
export async function cancelOnSlurm(spool: string): Promise<number> {
  const batches = new Map(batchNames(spool).map((name) => [name, readBatch(join(spool, name))]));
  const queue = (await statesOf(batches)).filter(({ ended }) => !ended);
  await cancelQueued(batches, queue);
  return queue.length;
}
