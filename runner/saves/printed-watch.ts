/** Notices the solutions that a solver prints to its standard output. */
import { formatBytes } from '../../support/sizes.js';
import type { Problem } from '../problem/problem.js';
import { isBlank, keptCopy, type Bytes } from '../sandbox/copying/bytes.js';
import type { Output } from '../sandbox/copying/output.js';
import type { Sighting } from './snapshot.js';

type Find = NonNullable<Problem['findPrintedSolution']>;

export interface PrintedWatchOptions {
  readonly limitBytes: number;
  readonly budgetSeconds: number;
  readonly find: Find | undefined;
  readonly onSighting: (sighting: Sighting) => void;
}

/** A piece of its standard output, which had been printed by that time. */
export interface Printed extends Pick<Sighting, 'cpuSeconds' | 'seenAt'> {
  readonly bytes: Uint8Array;
}

/** Searching what was printed is put off in proportion to its length, which changes no save's time. */
const SEARCH = { leastMs: 20, bytesPerMs: 20_000 };
/** After so many solutions in one search, all but the last few that can count are passed over. */
const FLOOD = { solutions: 16, keptLengths: 4 };
const FIRST_REACH_BYTES = 2 ** 20;
/** In output limits: how much may wait for a search, and how large the buffer may grow. */
const ROOM = { unsearched: 1.25, buffer: 1.5 };

/** By this CPU time, so many bytes had been printed. */
interface Mark extends Omit<Printed, 'bytes'> {
  readonly printed: number;
}

export class PrintedWatch {
  /** What is not cut out yet lies from `start` to `end`. */
  private buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  /** How many bytes were printed before the buffer's first. */
  private offset = 0;
  private marks: Mark[] = [];
  private latest: Bytes | undefined;
  private overflowed = false;
  private searchAt = Infinity;

  constructor(private readonly options: PrintedWatchOptions) {}

  append({ bytes: chunk, cpuSeconds, seenAt }: Printed): void {
    if (this.overflowed && !this.options.find) return;
    if (this.end + chunk.length > this.buffer.length) this.makeRoom(chunk.length);
    this.buffer.set(chunk, this.end);
    this.end += chunk.length;
    this.marks.push({ printed: this.offset + this.end, cpuSeconds, seenAt });
    const unsearched = this.end - this.start;
    this.searchAt = Math.min(this.searchAt, performance.now() + SEARCH.leastMs + unsearched / SEARCH.bytesPerMs);
    if (unsearched > ROOM.unsearched * this.options.limitBytes) this.search();
    else this.searchIfDue();
  }

  searchIfDue(): void {
    if (performance.now() >= this.searchAt) this.search();
  }

  /** Once all has been read: the last solution, or all that was printed if none could be cut out of it. */
  close(): Output {
    this.search();
    if (this.latest) return { kind: 'file', bytes: this.latest };
    if (this.overflowed)
      return { kind: 'unusable', reason: `The output is over the limit of ${formatBytes(this.options.limitBytes)}.` };
    const bytes = this.buffer.subarray(this.start, this.end);
    return isBlank(bytes) ? { kind: 'missing' } : { kind: 'file', bytes };
  }

  private makeRoom(bytes: number): void {
    const least = this.end - this.start + bytes;
    // Pages cost nothing until they are written, and each large buffer that is outgrown lingers.
    const most = Math.ceil(ROOM.buffer * this.options.limitBytes);
    const needed = Math.max(least, least > FIRST_REACH_BYTES ? most : Math.min(2 * least, most));
    // Bytes are moved only once solutions have been cut out, and those are copies.
    const target = needed <= this.buffer.length ? this.buffer : Buffer.allocUnsafeSlow(needed);
    this.offset += this.start;
    this.end = this.buffer.copy(target, 0, this.start, this.end);
    [this.buffer, this.start] = [target, 0];
  }

  private search(): void {
    this.searchAt = Infinity;
    if (this.marks.length === 0) return;
    const { find, limitBytes } = this.options;
    if (find) this.cutOutSolutions(find);
    else this.takeAsOneOutput();
    this.marks = [];
    if (this.end - this.start <= limitBytes) return;
    this.overflowed = true;
    this.start = this.end - (find ? limitBytes : 0);
  }

  private cutOutSolutions(find: Find): void {
    let lengths: number[] = [];
    for (let found; (found = this.findNext(find));) {
      const bytes = this.buffer.subarray(this.start + found.start, this.start + found.end);
      this.start += found.end;
      this.takeSolution(bytes);
      if (lengths.push(found.end) < FLOOD.solutions) continue;
      this.skipAhead(FLOOD.keptLengths * Math.max(...lengths));
      lengths = [];
    }
  }

  /** It looks no further than it must, since a search may cost as much as all that it is given. */
  private findNext(find: Find): ReturnType<Find> {
    for (let reach = 2 * (this.latest?.length ?? FIRST_REACH_BYTES); ; reach *= 4) {
      const end = Math.min(this.end, this.start + reach);
      const found = find(this.buffer.subarray(this.start, end));
      if (found || end === this.end) return found;
    }
  }

  private takeSolution(bytes: Buffer): void {
    const tooLong = bytes.length > this.options.limitBytes;
    this.overflowed ||= tooLong;
    this.latest = tooLong ? undefined : keptCopy(bytes);
    if (!this.latest) return;
    const { cpuSeconds, seenAt } = this.marks.find(({ printed }) => printed >= this.offset + this.start)!;
    this.options.onSighting({ bytes: this.latest, cpuSeconds, seenAt, source: undefined });
  }

  /** To a little before the end of the budget, or else before the end of what was printed. */
  private skipAhead(marginBytes: number): void {
    const endOfBudget = (this.lastMarkInTime()?.printed ?? 0) - this.offset;
    this.start = Math.max(this.start, (endOfBudget > this.start ? endOfBudget : this.end) - marginBytes);
  }

  private lastMarkInTime(): Mark | undefined {
    return this.marks.findLast(({ cpuSeconds }) => cpuSeconds <= this.options.budgetSeconds);
  }

  private takeAsOneOutput(): void {
    for (const mark of new Set([this.lastMarkInTime(), this.marks.at(-1)])) {
      if (!mark || mark.printed > this.options.limitBytes) continue;
      const { printed, cpuSeconds, seenAt } = mark;
      this.options.onSighting({ bytes: this.buffer.subarray(0, printed), cpuSeconds, seenAt, source: 0 });
    }
  }
}
