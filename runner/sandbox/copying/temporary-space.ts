/** The host's temporary folder, in which the harness keeps a few files of its own during a run. */
import { randomUUID } from 'node:crypto';
import { open, openSync, statfsSync, unlinkSync } from 'node:fs';
import { unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describeError } from '../../../support/errors.js';
import { HostFault } from '../faults.js';

export function noTemporarySpace(cause: unknown): HostFault {
  return new HostFault(
    `Cannot write in the temporary folder ${tmpdir()}: ${describeError(cause)}. Mend that, or set TMPDIR to another.`,
  );
}

const newPath = (): string => join(tmpdir(), `itc-${randomUUID()}`);

/** It has no name, so it goes with its descriptor, even if the harness is killed. */
export function openNamelessFile(): number {
  const path = newPath();
  try {
    const fd = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return fd;
  } catch (error) {
    throw noTemporarySpace(error);
  }
}

/** For the thread that holds a run's limits, since a busy disk can take long over this. */
export async function openNamelessFileInBackground(): Promise<number> {
  const path = newPath();
  try {
    const fd = await promisify(open)(path, 'wx+', 0o600);
    await unlink(path);
    return fd;
  } catch (error) {
    throw noTemporarySpace(error);
  }
}

/** A file system that reports no size at all, as some do, is not full. */
export function requireRoom(folder = tmpdir()): void {
  let full: boolean;
  try {
    const { blocks, bfree, bavail, files, ffree } = statfsSync(folder);
    full = (blocks > 0 && (process.getuid?.() === 0 ? bfree : bavail) === 0) || (files > 0 && ffree === 0);
  } catch (error) {
    throw noTemporarySpace(error);
  }
  if (full) throw noTemporarySpace('the disk is full');
}
