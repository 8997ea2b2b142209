/** Reads a running solver's output file whenever it may have changed, without trusting what stands at that path. */
import { closeSync, constants, fstatSync, lstatSync, openSync, readSync, type Stats } from 'node:fs';

export interface Reading {
  readonly bytes: Buffer;
  readonly inode: number;
  /** When the kernel last saw it change, which a solver cannot set; undefined where that time missed the change. */
  readonly changedAt: number | undefined;
}

/** File times come from a clock that moves in ticks, and two writes within one tick may leave the same stamp. */
export const FILE_CLOCK_TICK_MS = 10;
/** A write through a memory map leaves no stamp at all, so an unchanged file is read again at this pace. */
const REREAD_BYTES_PER_MS = 2000;

/** A solver that rewrites its file without pause leaves it alone for microseconds, which a thorough look waits for. */
const THOROUGH_MS = 1;

const stampOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${mtimeMs}`;

export class OutputReader {
  /** Over all reads so far. */
  bytesRead = 0;
  private last: { stamp: string; bytes: Buffer; readAt: number } | undefined;

  constructor(private readonly limitBytes: number) {}

  /** The output, if it is another than at the last call. */
  readChange(path: string, { thorough }: { thorough: boolean }): Reading | undefined {
    try {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      if (thorough) return this.read(path, THOROUGH_MS);
      return this.isReadable(stats) && this.mayDiffer(stats) ? this.read(path, 0) : undefined;
    } catch {
      // The solver may do as it likes with the path. What it leaves there in the end is fetched apart from this.
      return undefined;
    }
  }

  private isReadable(stats: Stats): boolean {
    return stats.isFile() && stats.size > 0 && stats.size <= this.limitBytes;
  }

  private mayDiffer(stats: Stats): boolean {
    const { last } = this;
    if (last?.stamp !== stampOf(stats) || last.readAt - stats.ctimeMs <= FILE_CLOCK_TICK_MS) return true;
    return Math.abs(Date.now() - last.readAt) >= stats.size / REREAD_BYTES_PER_MS;
  }

  private read(path: string, patienceMs: number): Reading | undefined {
    const readAt = Date.now();
    const deadline = performance.now() + patienceMs;
    const fd = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    let copy;
    try {
      do copy = this.copyAtRest(fd);
      while (!copy && performance.now() < deadline);
    } finally {
      closeSync(fd);
    }
    if (!copy) return undefined;
    const { bytes, stats } = copy;
    const { last } = this;
    const stamp = stampOf(stats);
    const sameStamp = stamp === last?.stamp;
    const unchanged = sameStamp && bytes.equals(last.bytes);
    this.last = { stamp, readAt, bytes: unchanged ? last.bytes : bytes };
    return unchanged ? undefined : { bytes, inode: stats.ino, changedAt: sameStamp ? undefined : stats.ctimeMs };
  }

  /** Undefined if the file was written to meanwhile. */
  private copyAtRest(fd: number): { bytes: Buffer; stats: Stats } | undefined {
    const before = fstatSync(fd);
    if (!this.isReadable(before)) return undefined;
    const bytes = Buffer.allocUnsafeSlow(before.size);
    const length = readSync(fd, bytes, 0, bytes.length, 0);
    const stats = fstatSync(fd);
    this.bytesRead += length;
    return length === bytes.length && stampOf(stats) === stampOf(before) ? { bytes, stats } : undefined;
  }
}
