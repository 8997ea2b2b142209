/** Copies a running solver's output file whenever it may have changed, without trusting what stands at that path. */
import {
  close,
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  read,
  readSync,
  write,
  type Stats,
} from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { release, type Bytes } from '../sandbox/bytes.js';
import { noTemporarySpace, openNamelessFileInBackground } from '../sandbox/temporary-space.js';

export interface Reading {
  readonly bytes: Bytes;
  readonly inode: number;
  /** When the kernel last saw it change, which a solver cannot set; undefined where that time missed the change. */
  readonly changedAt: number | undefined;
}

export interface ReaderLimits {
  readonly limitBytes: number;
  /** A file that is held open takes the solver's space even after it has been replaced. Up to this size that is harmless. */
  readonly mayHoldBytes: number;
}

interface Copy {
  readonly bytes: Bytes;
  readonly checksum: number;
  readonly stats: Stats;
  readonly readAt: number;
}

/** File times come from a clock that moves in ticks, and two writes within one tick may leave the same stamp. */
export const FILE_CLOCK_TICK_MS = 10;
/** A write through a memory map leaves no stamp at all, so an unchanged file is read again at this pace. */
const REREAD_BYTES_PER_MS = 2000;
/** A solver that rewrites its file without pause leaves it alone for microseconds, which a thorough look waits for. */
const THOROUGH_MS = 1;
const STEP_BYTES = 2 ** 20;

const stampOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${mtimeMs}`;

async function append(fd: number, bytes: Buffer): Promise<void> {
  try {
    for (let at = 0; at < bytes.length;) at += (await promisify(write)(fd, bytes, at)).bytesWritten;
  } catch (error) {
    throw noTemporarySpace(error);
  }
}

export class OutputReader {
  /** Over all reads so far. */
  bytesRead = 0;
  private last: { stamp: string; checksum: number; readAt: number } | undefined;
  private step: Buffer | undefined;

  constructor(private readonly limits: ReaderLimits) {}

  /**
   * The output, if it is another than at the last call. One above `inMemoryBytes` is copied to a file in the background,
   * and the next call must wait for that.
   */
  readChange(
    path: string,
    { thorough, inMemoryBytes }: { thorough: boolean; inMemoryBytes: number },
  ): Reading | Promise<Reading | undefined> | undefined {
    let fd: number;
    let size: number;
    try {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile() || !(thorough || (this.isReadable(stats) && this.mayDiffer(stats)))) return undefined;
      fd = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
      size = stats.size;
    } catch {
      // The solver may do as it likes with the path. What it leaves there in the end is fetched apart from this.
      return undefined;
    }
    if (size > inMemoryBytes)
      return this.copyToFile(fd)
        .then((copy) => this.ifChanged(copy))
        .finally(() => promisify(close)(fd));
    const deadline = performance.now() + (thorough ? THOROUGH_MS : 0);
    let copy;
    try {
      do copy = this.copyToMemory(fd, inMemoryBytes);
      while (!copy && performance.now() < deadline);
    } finally {
      closeSync(fd);
    }
    return this.ifChanged(copy);
  }

  private isReadable(stats: Stats): boolean {
    return stats.isFile() && stats.size > 0 && stats.size <= this.limits.limitBytes;
  }

  private mayDiffer(stats: Stats): boolean {
    const { last } = this;
    if (last?.stamp !== stampOf(stats) || last.readAt - stats.ctimeMs <= FILE_CLOCK_TICK_MS) return true;
    return Math.abs(Date.now() - last.readAt) >= stats.size / REREAD_BYTES_PER_MS;
  }

  private ifChanged(copy: Copy | undefined): Reading | undefined {
    if (!copy) return undefined;
    const { bytes, checksum, stats, readAt } = copy;
    const [before, now] = [this.last, (this.last = { stamp: stampOf(stats), checksum, readAt })];
    const sameStamp = now.stamp === before?.stamp;
    if (sameStamp && checksum === before.checksum) return void release(bytes);
    return { bytes, inode: stats.ino, changedAt: sameStamp ? undefined : stats.ctimeMs };
  }

  /** Undefined if the file was written to meanwhile. */
  private copyToMemory(fd: number, mostBytes: number): Copy | undefined {
    const [readAt, before] = [Date.now(), fstatSync(fd)];
    if (!this.isReadable(before) || before.size > mostBytes) return undefined;
    const bytes = Buffer.allocUnsafeSlow(before.size);
    const length = readSync(fd, bytes, 0, bytes.length, 0);
    const stats = fstatSync(fd);
    this.bytesRead += length;
    if (length < bytes.length || stampOf(stats) !== stampOf(before)) return undefined;
    return { bytes, checksum: crc32(bytes), stats, readAt };
  }

  /** The same. It first lets the clock of files tick, so that any later write shows in the stamp. */
  private async copyToFile(fd: number): Promise<Copy | undefined> {
    const stats = fstatSync(fd);
    if (!this.isReadable(stats)) return undefined;
    if (Date.now() - stats.ctimeMs <= FILE_CLOCK_TICK_MS) await sleep(FILE_CLOCK_TICK_MS + 2);
    const mayGoOn = (now = fstatSync(fd)): boolean =>
      stampOf(now) === stampOf(stats) && (now.nlink > 0 || stats.size <= this.limits.mayHoldBytes);
    if (!mayGoOn()) return undefined;
    const step = (this.step ??= Buffer.allocUnsafeSlow(STEP_BYTES));
    const [readAt, bytes] = [Date.now(), { fd: await openNamelessFileInBackground(), length: stats.size }];
    let [checksum, at] = [0, 0];
    try {
      while (at < stats.size) {
        const { bytesRead } = await promisify(read)(fd, step, 0, STEP_BYTES, at);
        this.bytesRead += bytesRead;
        if (bytesRead === 0 || !mayGoOn()) return undefined;
        checksum = crc32(step.subarray(0, bytesRead), checksum);
        await append(bytes.fd, step.subarray(0, bytesRead));
        at += bytesRead;
      }
      return { bytes, checksum, stats, readAt };
    } finally {
      if (at < stats.size) release(bytes);
    }
  }
}
