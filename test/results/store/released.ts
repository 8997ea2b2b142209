import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../support/itc.js';

/** A copy of the competition that a release stored in that format. */
export function storedInFormat(format) {
  const folder = folderWith();
  cpSync(join(import.meta.dirname, `format-${format}`), folder, { recursive: true });
  return folder;
}
