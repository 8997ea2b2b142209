/** Notices each change to a solver's output file: at once where the kernel reports it, and by looking now and then. */
import { monotonicMs } from '../sandbox/enforcing/stalls.js';
import type { Observer, Running } from '../sandbox/sandbox.js';
import { LagMeter } from './lag.js';
import { FILE_CLOCK_TICK_MS, OutputReader, type ReaderLimits, type Reading } from './output-reader.js';
import type { BlindSpell, Sighting } from './snapshot.js';

export interface FileWatchOptions extends ReaderLimits {
  /** Times just before which no save may be missed for the sake of economy. */
  readonly criticalSeconds: readonly number[];
  /** The seconds that the budget's clock can gain in one, and whether the solver is unable to make it gain more. */
  readonly pace: number;
  readonly paceIsBound: boolean;
  /** The largest output that may be copied into memory just now. */
  readonly inMemoryBytes: () => number;
  readonly onSighting: (sighting: Sighting) => void;
  /** A busy host kept the watch from a large output for so long that a save may have been missed. */
  readonly onLag: (spell: BlindSpell) => void;
  /** A save could not be copied. */
  readonly onFault: (fault: unknown) => void;
}

/** The watch never rests for longer than the usual time either, so no save that stands for that long is missed. */
const POLL_MS = { usual: 100, critical: 10 };
const CRITICAL_MS = 100;
/** Looks are paid for by an estimate of their cost: a measured one would grow with the load on the host. */
const COST_MS = { look: 0.15, perByte: 2e-6 };
const CREDIT = { shareOfCore: 0.02, mostMs: 50 };
/** After reading a file, the watch rests this many times as long, and so skips most stages of a long write. */
const REST = 4;
/** How far the CPU clock of a run may lag. */
const CPU_LAG_MS = 10;

interface Look {
  readonly at: number;
  readonly cpuSeconds: number;
}

export class FileWatch implements Observer {
  private readonly reader: OutputReader;
  private lastLook: Look = { at: Date.now(), cpuSeconds: 0 };
  private readonly lag = new LagMeter();
  /** The output has been one that is copied in the background. */
  private large = false;
  private credit = { ms: CREDIT.mostMs, at: performance.now() };
  private restUntil = 0;
  private timer: NodeJS.Timeout | undefined;
  private stopListening: (() => void) | undefined;
  /** Of a large output. */
  private copying: Promise<void> | undefined;
  private finished = false;

  constructor(
    private readonly run: Running,
    private readonly options: FileWatchOptions,
  ) {
    this.reader = new OutputReader(options);
    this.listen();
    this.wakeIn(POLL_MS.usual);
  }

  async finish(): Promise<void> {
    this.finished = true;
    this.standBy();
    await this.copying;
    await this.look(true);
  }

  private listen(): void {
    this.stopListening ??= this.run.watchOutput(() => this.onChange());
  }

  private standBy(): void {
    clearTimeout(this.timer);
    this.stopListening?.();
    this.stopListening = undefined;
  }

  private onChange(): void {
    if (!this.stopListening) return;
    const restMs = this.restUntil - performance.now();
    if (restMs <= 0) return this.lookAndRest();
    // Merely hearing of every write could take a whole core.
    this.standBy();
    this.wakeIn(restMs);
  }

  private wakeIn(ms: number): void {
    clearTimeout(this.timer);
    if (this.finished) return;
    this.timer = setTimeout(() => {
      this.listen();
      this.lookAndRest();
    }, ms);
  }

  private lookAndRest(): void {
    const before = this.reader.bytesRead;
    const copying = this.look(this.msToCritical() === 0);
    if (!copying) return this.rest(this.reader.bytesRead - before);
    this.standBy();
    // Nothing is heard meanwhile, so the next look does not wait for a change.
    this.copying = copying.then(() => this.rest(this.reader.bytesRead - before, POLL_MS.critical));
  }

  private rest(bytesRead: number, pollMs = POLL_MS.usual): void {
    const readingMs = bytesRead * COST_MS.perByte;
    const now = performance.now();
    const earned = Math.min(CREDIT.mostMs, this.credit.ms + (now - this.credit.at) * CREDIT.shareOfCore);
    const left = Math.max(-POLL_MS.usual * CREDIT.shareOfCore, earned - COST_MS.look - readingMs);
    const toCritical = this.msToCritical();
    this.credit = { ms: toCritical === 0 ? Math.max(0, left) : left, at: now };
    const restMs = Math.max(
      Math.min(POLL_MS.usual, REST * readingMs),
      left < 0 ? Math.max(1, Math.min(toCritical, -left / CREDIT.shareOfCore)) : 0,
    );
    this.restUntil = now + restMs;
    this.wakeIn(Math.max(restMs, POLL_MS.critical, Math.min(pollMs, toCritical)));
  }

  /** At the least; 0 while a critical time is at hand. */
  private msToCritical(): number {
    const { cpuSeconds } = this.lastLook;
    const next = this.options.criticalSeconds.find((seconds) => seconds >= cpuSeconds) ?? Infinity;
    return Math.max(0, ((next - cpuSeconds) * 1000) / this.options.pace - CRITICAL_MS);
  }

  /** Gives a promise where the copying goes on. */
  private look(thorough: boolean): Promise<void> | undefined {
    const { run, options, lastLook: before } = this;
    const at = Date.now();
    const reading = this.reader.readChange(run.outputPath, { thorough, inMemoryBytes: options.inMemoryBytes() });
    // Taken after the reading, so that no output is dated before it appeared. A copy that goes on is of that moment too.
    const [cpuSeconds, seenAt] = [run.cpuSeconds(), monotonicMs()];
    this.lastLook = { at, cpuSeconds };
    const inBackground = reading instanceof Promise;
    this.large ||= inBackground;
    this.noteLag(POLL_MS.usual, before, !inBackground && reading !== undefined);
    const report = (copied: Reading | undefined): undefined => {
      if (!copied) return;
      const { bytes, inode: source, changedAt } = copied;
      const appeared =
        changedAt === undefined ? run.cpuSeconds() : Math.min(cpuSeconds, this.cpuSecondsBy(changedAt, before));
      options.onSighting({ bytes, source, seenAt, cpuSeconds: appeared });
    };
    if (!inBackground) return report(reading);
    return reading
      .then(report)
      .then(() => this.noteLag(FILE_CLOCK_TICK_MS, this.lastLook, false))
      .catch(options.onFault);
  }

  private noteLag(plannedMs: number, since: Look, justRead: boolean): void {
    const lag = this.lag.lap(plannedMs);
    if (lag && this.large && (justRead || !this.reader.isUpToDate(this.run.outputPath)))
      this.options.onLag({ ...lag, cpuSeconds: since.cpuSeconds, cause: 'lag' });
  }

  /** The budget's clock goes no faster than its pace. So a look that comes late need not make a save late. */
  private cpuSecondsBy(changedAt: number, lastLook: Look): number {
    const sinceLookMs = changedAt + FILE_CLOCK_TICK_MS - lastLook.at;
    if (!this.options.paceIsBound || sinceLookMs < 0) return Infinity;
    return lastLook.cpuSeconds + (this.options.pace * (sinceLookMs + CPU_LAG_MS)) / 1000;
  }
}
