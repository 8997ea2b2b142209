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
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { release, type Bytes, type FileOfBytes } from '../sandbox/copying/bytes.js';
import { noTemporarySpace, openNamelessFileInBackground } from '../sandbox/copying/temporary-space.js';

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
  readonly bytes: Buffer;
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

async function writeInBackground(bytes: Buffer): Promise<FileOfBytes> {
  const file = { fd: await openNamelessFileInBackground(), length: bytes.length };
  try {
    for (let at = 0; at < bytes.length;) at += (await promisify(write)(file.fd, bytes, at)).bytesWritten;
    return file;
  } catch (error) {
    release(file);
    throw noTemporarySpace(error);
  }
}

/** Every large output passes through this one, since a thread watches one run at a time. Unused pages cost nothing. */
let largeBuffer = Buffer.alloc(0);

export class OutputReader {
  /** Over all reads so far. */
  bytesRead = 0;
  private last: { stamp: string; checksum: number; readAt: number } | undefined;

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
    if (size > inMemoryBytes) return this.readLarge(fd);
    const deadline = performance.now() + (thorough ? THOROUGH_MS : 0);
    let copy;
    try {
      do copy = this.copyToMemory(fd, inMemoryBytes);
      while (!copy && performance.now() < deadline);
    } finally {
      closeSync(fd);
    }
    return copy && this.ifChanged(copy, crc32(copy.bytes));
  }

  /** Whether the output is still the one that was last read. */
  isUpToDate(path: string): boolean {
    try {
      return stampOf(lstatSync(path)) === this.last?.stamp;
    } catch {
      return false;
    }
  }

  private isReadable(stats: Stats): boolean {
    return stats.isFile() && stats.size > 0 && stats.size <= this.limits.limitBytes;
  }

  private mayDiffer(stats: Stats): boolean {
    const { last } = this;
    if (last?.stamp !== stampOf(stats) || last.readAt - stats.ctimeMs <= FILE_CLOCK_TICK_MS) return true;
    return Math.abs(Date.now() - last.readAt) >= stats.size / REREAD_BYTES_PER_MS;
  }

  private ifChanged({ bytes, stats, readAt }: Copy, checksum: number): Reading | undefined {
    const [before, now] = [this.last, (this.last = { stamp: stampOf(stats), checksum, readAt })];
    const sameStamp = now.stamp === before?.stamp;
    if (sameStamp && checksum === before.checksum) return undefined;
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
    return { bytes, stats, readAt };
  }

  /**
   * The same. It first lets the clock of files tick, so that any later write shows in the stamp. Then it reads all at
   * once, since on a busy host each further step would have to wait its turn while the solver goes on.
   */
  private async copyThroughBuffer(fd: number): Promise<Copy | undefined> {
    const stats = fstatSync(fd);
    if (!this.isReadable(stats)) return undefined;
    if (Date.now() - stats.ctimeMs <= FILE_CLOCK_TICK_MS) await sleep(FILE_CLOCK_TICK_MS + 2);
    const [readAt, now] = [Date.now(), fstatSync(fd)];
    if (stampOf(now) !== stampOf(stats) || (now.nlink === 0 && stats.size > this.limits.mayHoldBytes)) return undefined;
    if (largeBuffer.length < stats.size) largeBuffer = Buffer.allocUnsafeSlow(this.limits.limitBytes);
    const { bytesRead } = await promisify(read)(fd, largeBuffer, 0, stats.size, 0);
    this.bytesRead += bytesRead;
    if (bytesRead < stats.size || stampOf(fstatSync(fd)) !== stampOf(stats)) return undefined;
    return { bytes: largeBuffer.subarray(0, bytesRead), stats, readAt };
  }

  private async readLarge(fd: number): Promise<Reading | undefined> {
    const copy = await this.copyThroughBuffer(fd).finally(() => close(fd, () => undefined));
    if (!copy) return undefined;
    let checksum = 0;
    for (let at = 0; at < copy.bytes.length; at += STEP_BYTES, await nextTurn())
      checksum = crc32(copy.bytes.subarray(at, at + STEP_BYTES), checksum);
    const reading = this.ifChanged(copy, checksum);
    return reading && { ...reading, bytes: await writeInBackground(copy.bytes) };
  }
}
