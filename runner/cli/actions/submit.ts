import { formatReceived } from '../../../results/result-rows.js';
import type { TableFormat } from '../../../results/table.js';
import { InputError, quote } from '../../../support/errors.js';
import { isFolder } from '../../../support/files.js';
import { parseTime } from '../../../support/time.js';
import { readCompetition } from '../../competition/competition.js';
import { exclusionTest } from '../../competition/lineup.js';
import { handIn } from '../../rounds/handing-in.js';
import { NotePrinter } from '../notes.js';
import { print, tell, warn } from '../terminal.js';

interface Options {
  readonly archive: string;
  readonly file: string;
  readonly team: string;
  readonly received?: string;
  readonly format: TableFormat;
}

function receivedTime(text: string): Date {
  const time = parseTime(text);
  if (time && time.getTime() <= Date.now()) return time;
  throw new InputError(
    `--received must be a past time with its zone, such as 2026-03-01T09:30+01:00, not ${quote(text)}.`,
  );
}

export async function submit({ team, received, format, ...paths }: Options): Promise<void> {
  // Every other command takes the competition file first, so that order is understood too.
  const [archive, file] =
    /\.ya?ml$/i.test(paths.archive) || isFolder(paths.archive)
      ? [paths.file, paths.archive]
      : [paths.archive, paths.file];
  const receivedAt = received === undefined ? new Date() : receivedTime(received);
  const competition = readCompetition(file);
  const isExcluded = exclusionTest({ entrants: competition.solvers });
  const stored = await handIn(competition, { archive, team, receivedAt, onNote: new NotePrinter().onNote, warn });
  print(formatReceived(format, stored, isExcluded));
  for (const one of stored) {
    if (isExcluded(team, one.instance))
      warn(`${quote(team)} contributed ${quote(one.instance)}: that solution is stored, and does not count.`);
    if (one.solution !== 'invalid') continue;
    tell(`Invalid: the solution for ${quote(one.instance)}: ${one.reason}`);
    process.exitCode = 1;
  }
}
