import type { HistoryEvent } from '../../../results/contest.js';
import { describeEvent, describeTime } from '../../../results/history/describe.js';
import { column, formatTable, type Column, type TableFormat } from '../../../results/table.js';
import { printable } from '../../../support/printable.js';
import { readHistory } from '../../operations/history.js';
import { attend } from '../attend.js';
import { print, tell } from '../terminal.js';

const COLUMNS: readonly Column<HistoryEvent>[] = [
  column('at'),
  column('event'),
  column('solver'),
  column('reason'),
  { key: 'description', value: describeEvent },
  { key: 'details', value: ({ details }) => JSON.stringify(details) },
];

/** Sentences are too long for the cells of a table. */
function paragraph(event: HistoryEvent): string {
  const time = event.at === null ? 'Time not recorded' : `${describeTime(event)} UTC`;
  const lines = [
    `${time}: ${event.event}${event.details.touchesStandings ? ' (touches the standings)' : ''}`,
    `  ${describeEvent(event)}`,
    ...(event.reason === null ? [] : [`  Reason: ${event.reason}`]),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

export async function history({
  file,
  format,
}: {
  readonly file: string;
  readonly format: TableFormat;
}): Promise<void> {
  const events = await attend((control) => readHistory(file, control));
  print(format === 'table' ? events.map(paragraph).join('\n') : formatTable(format, COLUMNS, events));
  if (events.length === 0 && format === 'table') tell('Nothing is on record.');
}
