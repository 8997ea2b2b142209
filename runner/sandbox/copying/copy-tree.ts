/** Copies a folder that a stranger has filled. It is synchronous for speed, and gives way to other work now and then. */
import { createHash } from 'node:crypto';
import {
  chmodSync,
  closeSync,
  constants,
  lstatSync,
  lutimesSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  symlinkSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** Sees each entry first, and may throw to refuse it. */
export type Inspect = (path: Buffer, stats: Stats) => void;

/** What was written, whatever has become of the original. */
export type CopiedEntry = {
  /** Relative, with "/". Paths are bytes, since a name need not be UTF-8. */
  readonly path: Buffer;
  readonly modifiedMs: number;
} & (
  | { readonly kind: 'file'; readonly hash: string }
  | { readonly kind: 'link'; readonly target: Buffer }
  | { readonly kind: 'folder' }
);

const TURN_MS = 20;

export const inside = (folder: Buffer | string, name: Buffer | string): Buffer =>
  Buffer.concat([folder, '/', name].map((part) => Buffer.from(part)));

class TreeCopier {
  readonly copied: CopiedEntry[] = [];
  private readonly chunk = Buffer.allocUnsafe(2 ** 18);
  private turnEndsAt = performance.now() + TURN_MS;

  constructor(
    private readonly from: string,
    private readonly to: string,
    private readonly inspect: Inspect,
  ) {}

  async copy(path: Buffer): Promise<void> {
    const [source, target] = [inside(this.from, path), inside(this.to, path)];
    const stats = lstatSync(source);
    this.inspect(source, stats);
    const entry = { path, modifiedMs: stats.mtimeMs };
    if (stats.isDirectory()) {
      mkdirSync(target);
      chmodSync(target, 0o755);
      this.copied.push({ ...entry, kind: 'folder' });
      for (const name of readdirSync(source, 'buffer')) await this.copy(inside(path, name));
    } else if (stats.isFile()) {
      this.copied.push({ ...entry, kind: 'file', hash: await this.copyFile(source, target) });
      chmodSync(target, stats.mode & 0o111 ? 0o755 : 0o644);
    } else if (stats.isSymbolicLink()) {
      const link = readlinkSync(source, 'buffer');
      symlinkSync(link, target);
      this.copied.push({ ...entry, kind: 'link', target: link });
    } else return;
    lutimesSync(target, new Date(), Math.max(0, stats.mtimeMs) / 1000);
    await this.giveWay();
  }

  /** Gives the SHA-256 of the very bytes that it wrote. */
  private async copyFile(source: Buffer, target: Buffer): Promise<string> {
    const hash = createHash('sha256');
    const descriptors = [openSync(source, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK)];
    try {
      descriptors.push(openSync(target, 'wx', 0o600));
      for (let length; (length = readSync(descriptors[0]!, this.chunk)) > 0; await this.giveWay()) {
        hash.update(this.chunk.subarray(0, length));
        writeFileSync(descriptors[1]!, this.chunk.subarray(0, length));
      }
      return hash.digest('hex');
    } finally {
      for (const fd of descriptors) closeSync(fd);
    }
  }

  private async giveWay(): Promise<void> {
    if (performance.now() < this.turnEndsAt) return;
    await nextTurn();
    this.turnEndsAt = performance.now() + TURN_MS;
  }
}

/**
 * Copies the named entries of one folder into another. The copies are the harness's own and writable, and keep only
 * their times and whether they can be run. Links are copied and never followed; devices, sockets and FIFOs are left out.
 */
export async function copyTree(
  from: string,
  to: string,
  names: readonly (Buffer | string)[],
  inspect: Inspect,
): Promise<CopiedEntry[]> {
  const copier = new TreeCopier(from, to, inspect);
  for (const name of names) await copier.copy(Buffer.from(name));
  return copier.copied;
}
