import { generateArchive } from '../../../instances/generate/generate.js';
import type { Settings } from '../../../instances/generate/school-settings.js';
import { InputError, quote } from '../../../support/errors.js';
import { writeArchiveFile } from '../../../xhstt/write/archive-file.js';
import { print, tell } from '../terminal.js';

interface Options extends Settings {
  readonly id?: string;
  readonly out?: string;
}

export function generate(options: Options): void {
  const { classes, days, periods, load, seed, out } = options;
  const { id = `School-${classes}x${days}x${periods}-load${load}-seed${seed}` } = options;
  if (id === '' || id !== id.trim() || /\p{Cc}/u.test(id)) {
    throw new InputError(`--id must be one line of text with no space at either end, not ${quote(id)}.`);
  }
  const archive = generateArchive(id, options);
  if (out === undefined) return print(archive);
  writeArchiveFile(out, [archive]);
  tell(`Wrote the instance ${quote(id)} and its planted timetable to ${out}.`);
}
