/** Takes a build's product out of its sandbox, once its processes have ended. */
import { chmodSync, lstatSync, readdirSync, type Stats } from 'node:fs';
import { describeError, errorCode, isHostError } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';
import { copyTree } from './copying/copy-tree.js';
import { footprintOf } from './copying/footprint.js';
import type { Ending } from './enforcing/decisions.js';
import { HostFault } from './faults.js';
import type { Job } from './sandbox.js';

class TooLarge extends Error {}

/** A file with a second name is left alone: without a sandbox that name may lie anywhere. */
function makeReadable(path: Buffer | string, stats: Stats): void {
  const needed = stats.isDirectory() ? 0o500 : stats.isFile() && stats.nlink === 1 ? 0o400 : 0;
  if ((stats.mode & needed) !== needed) chmodSync(path, (stats.mode & 0o777) | needed);
}

/** Gives another ending for the build if what it left cannot be kept. */
export async function keepWork(work: string, target: string, { program, limits }: Job): Promise<Ending | undefined> {
  const failed = (outcome: Ending['outcome'], ending: string): Ending => ({
    outcome,
    ending,
    exitCode: 0,
    signal: null,
  });
  // Holes and hard links take no scratch space, but would fill the disk when copied.
  let bytesLeft = (await footprintOf(program)) + limits.scratchBytes;
  try {
    const stats = lstatSync(work);
    if (!stats.isDirectory()) return failed('crash', 'replaced its working folder');
    makeReadable(work, stats);
    await copyTree(work, target, readdirSync(work, 'buffer'), (path, entry) => {
      if (entry.isFile() && (bytesLeft -= entry.size) < 0) throw new TooLarge();
      makeReadable(path, entry);
    });
    return undefined;
  } catch (error) {
    if (error instanceof TooLarge)
      return failed('output-limit', `passed the scratch limit of ${formatBytes(limits.scratchBytes)}`);
    const inItsFolder = (error as NodeJS.ErrnoException).path?.toString().startsWith(work) && !isHostError(error);
    if (errorCode(error) === 'ENAMETOOLONG' || inItsFolder)
      return failed('crash', `left a working folder that cannot be copied: ${describeError(error)}`);
    throw new HostFault(`Cannot keep a build in ${target}: ${describeError(error)}.`);
  }
}
