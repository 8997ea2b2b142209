import { roundOf } from '../../../results/rounds/round-of.js';
import { formatTable, json, type TableFormat } from '../../../results/table.js';
import { printable } from '../../../support/printable.js';
import { readStatus, type Status } from '../../operations/status.js';
import { attendQuietly } from '../attend.js';
import { liveLines } from '../run-display.js';
import { print } from '../terminal.js';

const MOST_LIVE_LINES = 100;

function formatStatus(format: TableFormat, found: Status): string {
  if (format === 'json') return json(found);
  const round = roundOf(found);
  const table = round.formatTally(found, (columns, rows) => formatTable(format, columns, rows));
  if (format === 'csv') return table;
  const headline = round.headline(found.name, found) + (found.running ? ' A run is in progress.' : '');
  return [...[headline, ...liveLines(found.live, MOST_LIVE_LINES)].map(printable), table].join('\n');
}

export async function status({ file, format }: { readonly file: string; readonly format: TableFormat }): Promise<void> {
  await attendQuietly(
    (control) => readStatus(file, control),
    (found) => print(formatStatus(format, found)),
  );
}
