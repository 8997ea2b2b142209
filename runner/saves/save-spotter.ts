/** The part of noticing saves that shares a thread with the limits. It copies and timestamps, and reads nothing. */
import { setTimeout as sleep } from 'node:timers/promises';
import { secondsOn } from '../../results/clock.js';
import { MOST_BYTES_IN_MEMORY } from '../sandbox/copying/bytes.js';
import { monotonicMs } from '../sandbox/enforcing/stalls.js';
import type { Observer, RunLimits, Running } from '../sandbox/sandbox.js';
import { onBudgetClock } from './budget-clock.js';
import { FileWatch } from './file-watch.js';
import type { Printed } from './printed-watch.js';
import type { BlindSpell, Sighting } from './snapshot.js';

export type Spotted =
  | ({ readonly kind: 'file' } & Sighting)
  | ({ readonly kind: 'printed' } & Printed)
  | ({ readonly kind: 'blind' } & BlindSpell)
  | { readonly kind: 'progress'; readonly cpuSeconds: number };

export interface SpotterSettings {
  readonly budgetSeconds: number;
  readonly limits: RunLimits;
  /** It cannot leave its cores. */
  readonly confined: boolean;
  /** Its standard output is the solution. */
  readonly printed: boolean;
}

export interface Outlet {
  send(spotted: Spotted): void;
  /** So much has been sent and not yet taken that no more should pile up in memory. */
  isCongested(): boolean;
  fail(fault: unknown): void;
}

const PROGRESS_MS = 500;
/** Chunks that come closer together than this share one reading of the clock, taken after them. */
const BATCH_MS = 2;

export class SaveSpotter {
  private cpuSeconds = (): number => 0;
  private ended = false;
  private batch: Buffer[] = [];
  private batchTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: SpotterSettings,
    private readonly outlet: Outlet,
  ) {}

  readonly observe = (running: Running, elapsedSeconds: () => number): Observer => {
    const { outlet } = this;
    const { budgetSeconds, limits, confined, printed } = this.settings;
    const { clock, cores = 1 } = limits;
    const run = onBudgetClock(running, limits, elapsedSeconds);
    this.cpuSeconds = () => run.cpuSeconds();
    const file = printed
      ? undefined
      : new FileWatch(run, {
          limitBytes: limits.outputBytes,
          mayHoldBytes: Math.min(limits.scratchBytes, limits.memoryBytes) / 4,
          criticalSeconds: [budgetSeconds, secondsOn(clock, limits)],
          pace: clock === 'wall' ? 1 : cores,
          paceIsBound: clock === 'wall' || confined,
          inMemoryBytes: () => (outlet.isCongested() ? 0 : MOST_BYTES_IN_MEMORY),
          onSighting: (sighting) => outlet.send({ kind: 'file', ...sighting }),
          onLag: (spell) => outlet.send({ kind: 'blind', ...spell }),
          onFault: (fault) => outlet.fail(fault),
        });
    const ticker = setInterval(() => outlet.send({ kind: 'progress', cpuSeconds: run.cpuSeconds() }), PROGRESS_MS);
    return {
      finish: async () => {
        clearInterval(ticker);
        // The end of what was printed arrives when the run can no longer be measured.
        const atEnd = run.cpuSeconds();
        [this.cpuSeconds, this.ended] = [() => atEnd, true];
        await file?.finish();
      },
    };
  };

  readonly onStdout = (chunk: Buffer): Promise<void> | undefined => {
    if (!this.settings.printed) return undefined;
    this.batch.push(Buffer.from(chunk));
    this.batchTimer ??= setTimeout(() => this.flush(), BATCH_MS);
    return this.mustWait() ? this.untilRoom() : undefined;
  };

  /** Sends what has been printed and not yet sent. */
  flush(): void {
    clearTimeout(this.batchTimer);
    this.batchTimer = undefined;
    if (this.batch.length === 0) return;
    const bytes = Buffer.concat(this.batch.splice(0));
    try {
      this.outlet.send({ kind: 'printed', bytes, cpuSeconds: this.cpuSeconds(), seenAt: monotonicMs() });
    } catch (fault) {
      this.outlet.fail(fault);
    }
  }

  private mustWait(): boolean {
    return !this.ended && this.outlet.isCongested();
  }

  private async untilRoom(): Promise<void> {
    while (this.mustWait()) await sleep(BATCH_MS);
  }
}
