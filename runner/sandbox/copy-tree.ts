/** Copies a folder that a stranger has filled, and that nothing changes meanwhile. */
import { createReadStream, createWriteStream, type Stats } from 'node:fs';
import { chmod, lstat, lutimes, mkdir, readdir, readlink, symlink } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';

/** Sees each entry first, and may throw to refuse it. */
export type Inspect = (path: Buffer, stats: Stats) => Promise<void> | void;

/** Paths are bytes, since a name need not be UTF-8. */
const inside = (folder: Buffer | string, name: Buffer | string): Buffer =>
  Buffer.concat([folder, '/', name].map((part) => Buffer.from(part)));

async function copyEntry(source: Buffer, target: Buffer, inspect: Inspect): Promise<void> {
  const stats = await lstat(source);
  await inspect(source, stats);
  if (stats.isDirectory()) {
    await mkdir(target);
    await copyTree(source, target, await readdir(source, 'buffer'), inspect);
  } else if (stats.isFile()) {
    // Not copyFile, which would carry a set-id bit over.
    const reading = createReadStream(source, { highWaterMark: 2 ** 20 });
    await pipeline(reading, createWriteStream(target, { flags: 'wx', mode: 0o600 }));
    await chmod(target, stats.mode & 0o111 ? 0o755 : 0o644);
  } else if (stats.isSymbolicLink()) await symlink(await readlink(source, 'buffer'), target);
  else return;
  await lutimes(target, stats.atimeMs / 1000, stats.mtimeMs / 1000);
}

/**
 * Copies the named entries of one folder into another. The copies are the harness's own and writable, and keep only
 * their times and whether they can be run. Links are copied and never followed; devices, sockets and FIFOs are left out.
 */
export async function copyTree(
  from: Buffer | string,
  to: Buffer | string,
  names: readonly (Buffer | string)[],
  inspect: Inspect,
): Promise<void> {
  for (const name of names) await copyEntry(inside(from, name), inside(to, name), inspect);
}
