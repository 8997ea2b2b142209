import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { roundOf } from '../../../results/rounds/round-of.js';
import { formatTable, type TableFormat } from '../../../results/table.js';
import { quote } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import { printable } from '../../../support/printable.js';
import { COMPETITION_FILE, readCompetition } from '../../competition/competition.js';
import { handIn, type HandInReceipt } from '../../operations/hand-in.js';
import { attendQuietly } from '../attend.js';
import { print, tell } from '../terminal.js';

interface Options {
  readonly paths: string[];
  readonly file?: string;
  readonly team: string;
  readonly received?: string;
  readonly format: TableFormat;
}

function readsAsCompetition(path: string): boolean {
  try {
    return statSync(path).isFile() && path !== '/dev/stdin' && Boolean(readCompetition(path));
  } catch {
    return false;
  }
}

/** The competition may come last, or first as in every other command. A path that is alone is the hand-in. */
function separate({ paths, file }: Options): { file: string; paths: string[] } {
  if (file !== undefined || paths.length === 1) return { file: file ?? COMPETITION_FILE, paths };
  const ends = [paths.length - 1, 0];
  const at =
    ends.find((end) => /\.ya?ml$/i.test(paths[end]!)) ??
    ends.find((end) => existsSync(join(paths[end]!, COMPETITION_FILE))) ??
    (readsAsCompetition(paths.at(-1)!) ? paths.length - 1 : -1);
  return { file: paths[at] ?? COMPETITION_FILE, paths: paths.filter((_, position) => position !== at) };
}

function printReceipt(format: TableFormat, receipt: HandInReceipt): void {
  const { submission, team, receivedAt, hash, solutions } = receipt;
  const what = `submission ${submission}, ${count(solutions.length, 'solution')} from ${printable(quote(team))}`;
  const line = `Receipt: ${what}, received at ${receivedAt}, SHA-256 ${hash}`;
  print(roundOf(receipt).formatRows(solutions, (columns, rows) => formatTable(format, columns, rows)));
  if (format === 'table') print(`${line}\n`);
  else tell(line);
}

export async function submit(options: Options): Promise<void> {
  const { team, received, format } = options;
  const { file, paths } = separate(options);
  const { solutions } = await attendQuietly(
    (control) => handIn(file, { team, paths, received, ...control }),
    (receipt) => printReceipt(format, receipt),
  );
  for (const { instance, reason } of solutions.filter(({ solution }) => solution === 'invalid')) {
    tell(`Invalid: the solution for ${quote(instance)}: ${reason}`);
    process.exitCode = 1;
  }
}
