/** One report at a time in a folder. A report of files needs no SQLite, so the lock is a file that names its process. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { attempt } from '../../support/attempt.js';
import { errorCode, WorkError } from '../../support/errors.js';
import { isRunning } from '../../support/processes.js';

const LOCK = '.itc-report-lock';

/** Only this machine's processes can be asked. */
function isGone(holder: string): boolean {
  const [, pid, host] = /^([1-9]\d*) (.*)\n$/.exec(holder) ?? [];
  return host === hostname() && !isRunning(Number(pid));
}

function tryToTake(file: string): boolean {
  try {
    writeFileSync(file, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    // The disk may be too full for the few bytes, and an empty lock would never count as gone.
    if (errorCode(error) === 'ENOSPC') rmSync(file, { force: true });
    throw error;
  }
}

/** Of two that find the same lock left behind, only one may clear it: the other would clear the new lock. */
function takeOver(file: string): boolean {
  const turn = `${file}-takeover`;
  if (!tryToTake(turn)) return false;
  try {
    // Its holder may have let go meanwhile.
    attempt(() => isGone(readFileSync(file, 'utf8')) && rmSync(file));
    return tryToTake(file);
  } finally {
    rmSync(turn);
  }
}

/** Returns the function that lets go. */
export function lockFolder(folder: string): () => void {
  const file = join(folder, LOCK);
  if (tryToTake(file) || takeOver(file)) return () => rmSync(file, { force: true });
  throw new WorkError(
    `Another report is being written to ${folder}. Wait for it, or choose another --out. If there is none, remove ${file}*.`,
  );
}
