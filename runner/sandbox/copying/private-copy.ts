/** Fills a run's working folder. The program never sees the original, and starts only once its copy has been vetted. */
import { lchownSync, lutimesSync } from 'node:fs';
import { describeError } from '../../../support/errors.js';
import { HostFault } from '../faults.js';
import type { Job } from '../sandbox.js';
import type { User } from '../surroundings/identity.js';
import { submissionEntries } from '../surroundings/view.js';
import { copyTree, inside, type CopiedEntry } from './copy-tree.js';

/** Some tools compare whole seconds. */
const STEP_MS = 1000;

/**
 * New times for those that must move, so that none lies in the future and their order is kept. A zip from another time
 * zone has such times, and `make` would never find its products up to date.
 */
export function movedIntoThePast(times: readonly number[], now: number): Map<number, number> {
  const moved = new Map<number, number>();
  let ceiling = now;
  for (const time of [...new Set(times)].sort((a, b) => b - a)) {
    if (time < ceiling) break;
    moved.set(time, (ceiling -= STEP_MS));
  }
  return moved;
}

function handOver(copied: readonly CopiedEntry[], work: string, owner: User | undefined): void {
  const moved = movedIntoThePast(
    copied.map(({ modifiedMs }) => modifiedMs),
    Date.now(),
  );
  for (const { path, modifiedMs } of copied) {
    if (moved.has(modifiedMs)) lutimesSync(inside(work, path), new Date(), moved.get(modifiedMs)! / 1000);
    if (owner) lchownSync(inside(work, path), owner.uid, owner.gid);
  }
}

/** `owner` is the user who is to have the files, if that is not the harness's own. */
export async function makePrivateCopy(
  { program: { dir }, vetCopy }: Job,
  work: string,
  owner: User | undefined,
  interrupt: AbortSignal | undefined,
): Promise<void> {
  if (dir === undefined) return;
  let copied: CopiedEntry[];
  try {
    copied = await copyTree(dir, work, submissionEntries(dir), () => interrupt?.throwIfAborted());
    handOver(copied, work, owner);
  } catch (error) {
    throw new HostFault(`Cannot copy ${dir} for a run: ${describeError(error)}.`);
  }
  vetCopy?.(copied, work);
}
