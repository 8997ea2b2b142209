/** What it takes to give a run its own copy of a program's folder. */
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Program } from '../sandbox.js';
import { submissionEntries } from '../surroundings/view.js';

/** Each file is rounded up to a page, and arm64 kernels may have large ones. */
export const PAGE_BYTES = process.arch === 'x64' ? 2 ** 12 : 2 ** 16;

async function measure(dir: string | undefined): Promise<number> {
  let bytes = 0;
  async function visit(path: string): Promise<void> {
    const stats = await lstat(path);
    bytes += stats.size + PAGE_BYTES;
    if (stats.isDirectory()) for (const name of await readdir(path)) await visit(join(path, name));
  }
  if (dir !== undefined) for (const name of submissionEntries(dir)) await visit(join(dir, name));
  return bytes;
}

const known = new WeakMap<Program, number>();

/** The most bytes of memory that a copy takes. Measured once for each object: a competition stops if files change. */
export async function footprintOf(program: Program): Promise<number> {
  if (!known.has(program)) known.set(program, await measure(program.dir));
  return known.get(program)!;
}
