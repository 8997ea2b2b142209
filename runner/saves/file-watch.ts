/** Notices each change to a solver's output file: at once where the kernel reports it, and by looking now and then. */
import type { Observer, Running } from '../sandbox/sandbox.js';
import { FILE_CLOCK_TICK_MS, OutputReader } from './output-reader.js';
import type { Sighting } from './snapshot.js';

export interface FileWatchOptions {
  readonly limitBytes: number;
  /** CPU times just before which no save may be missed for the sake of economy. */
  readonly criticalSeconds: readonly number[];
  /** The solver cannot use more than one core at a time. */
  readonly oneCore: boolean;
  readonly onSighting: (sighting: Sighting) => void;
}

const POLL_MS = { usual: 100, critical: 10 };
const CRITICAL_MS = 100;
/** Looks are paid for by an estimate of their cost: a measured one would grow with the load on the host. */
const COST_MS = { look: 0.15, perByte: 2e-6 };
const CREDIT = { shareOfCore: 0.02, mostMs: 50 };
/** After reading a file, the watch rests this many times as long, and so skips most stages of a long write. */
const REST = 4;
/** How far the CPU clock of a run may lag. */
const CPU_LAG_MS = 10;

export class FileWatch implements Observer {
  private readonly reader: OutputReader;
  private lastLook = { at: Date.now(), cpuSeconds: 0 };
  private credit = { ms: CREDIT.mostMs, at: performance.now() };
  private restUntil = 0;
  private timer: NodeJS.Timeout | undefined;
  private stopListening: (() => void) | undefined;
  private finished = false;

  constructor(
    private readonly run: Running,
    private readonly options: FileWatchOptions,
  ) {
    this.reader = new OutputReader(options.limitBytes);
    this.listen();
    this.wakeIn(POLL_MS.usual);
  }

  finish(): Promise<void> {
    this.finished = true;
    clearTimeout(this.timer);
    this.stopListening?.();
    this.look(true);
    return Promise.resolve();
  }

  private listen(): void {
    this.stopListening ??= this.run.watchOutput(() => this.onChange());
  }

  private onChange(): void {
    if (this.finished || !this.stopListening) return;
    const restMs = this.restUntil - performance.now();
    if (restMs <= 0) return this.lookAndRest();
    // Merely hearing of every write could take a whole core.
    this.stopListening();
    this.stopListening = undefined;
    this.wakeIn(restMs);
  }

  private wakeIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.listen();
      this.lookAndRest();
    }, ms);
  }

  private lookAndRest(): void {
    const before = this.reader.bytesRead;
    this.look(this.msToCritical() === 0);
    const readingMs = (this.reader.bytesRead - before) * COST_MS.perByte;
    const now = performance.now();
    const earned = Math.min(CREDIT.mostMs, this.credit.ms + (now - this.credit.at) * CREDIT.shareOfCore);
    const left = earned - COST_MS.look - readingMs;
    const toCritical = this.msToCritical();
    this.credit = { ms: toCritical === 0 ? Math.max(0, left) : left, at: now };
    const restMs = Math.max(
      REST * readingMs,
      left < 0 ? Math.max(1, Math.min(toCritical, -left / CREDIT.shareOfCore)) : 0,
    );
    this.restUntil = now + restMs;
    this.wakeIn(Math.max(restMs, POLL_MS.critical, Math.min(POLL_MS.usual, toCritical)));
  }

  /** At the least; 0 while a critical time is at hand. */
  private msToCritical(): number {
    const { cpuSeconds } = this.lastLook;
    const next = this.options.criticalSeconds.find((seconds) => seconds >= cpuSeconds) ?? Infinity;
    return Math.max(0, (next - cpuSeconds) * 1000 - CRITICAL_MS);
  }

  private look(thorough: boolean): void {
    const at = Date.now();
    const reading = this.reader.readChange(this.run.outputPath, { thorough });
    // Taken after the reading, so that no output is dated before it appeared.
    const cpuSeconds = this.run.cpuSeconds();
    if (reading) {
      const appeared = Math.min(cpuSeconds, this.cpuSecondsBy(reading.changedAt));
      this.options.onSighting({ bytes: reading.bytes, source: reading.inode, cpuSeconds: appeared });
    }
    this.lastLook = { at, cpuSeconds };
  }

  /** On one core, CPU time passes no faster than the clock. So a look that comes late need not make a save late. */
  private cpuSecondsBy(changedAt: number | undefined): number {
    if (changedAt === undefined || !this.options.oneCore) return Infinity;
    const sinceLookMs = changedAt + FILE_CLOCK_TICK_MS - this.lastLook.at;
    return sinceLookMs < 0 ? Infinity : this.lastLook.cpuSeconds + (sinceLookMs + CPU_LAG_MS) / 1000;
  }
}
