/** From a path as a file of settings writes it to one to open. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** A path that starts with "~/" is in the home folder, unless it is there already in a folder that is really named "~". */
export function isInHome(folder: string, written: string): boolean {
  return written.startsWith('~/') && !existsSync(join(folder, written));
}

export function locateFrom(folder: string, written: string): string {
  if (isAbsolute(written)) return written;
  return isInHome(folder, written) ? join(homedir(), written.slice(2)) : join(folder, written);
}
