/** Folders that a command fills and then removes. Each names its maker, so that another can clear it after a kill. */
import { existsSync, lstatSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { attempt } from '../../support/attempt.js';
import { sha256 } from '../../support/hash.js';
import { isRunning } from '../../support/processes.js';

/** For a maker that cannot be looked for, as on another host. */
const ABANDONED_AFTER_MS = 24 * 3600_000;
const PID_NAMESPACE = '/proc/self/ns/pid';

/** A process id means something only on its host, and in its pid namespace. */
const here = (): string =>
  sha256(`${hostname()} ${existsSync(PID_NAMESPACE) && statSync(PID_NAMESPACE).ino}`).slice(0, 8);

export const makeWorkingFolder = (prefix: string): string => mkdtempSync(`${prefix}-${here()}-${process.pid}-`);

function isAbandoned(path: string): boolean {
  const pid = new RegExp(`-${here()}-(\\d+)-\\w+$`).exec(path)?.[1];
  return (pid !== undefined && !isRunning(Number(pid))) || Date.now() - lstatSync(path).mtimeMs > ABANDONED_AFTER_MS;
}

/** What cannot be removed, such as another user's, is left. */
export function sweepWorkingFolders(parent: string, kind: RegExp): void {
  attempt(() => {
    for (const name of readdirSync(parent).filter((one) => kind.test(one)))
      attempt(() => isAbandoned(join(parent, name)) && rmSync(join(parent, name), { recursive: true }));
  });
}
