import type { HistoryEvent } from '../../../results/contest.js';
import { describeEvent, describeTime, reasonLabel } from '../../../results/history/describe.js';
import { column, formatTable, type Column, type TableFormat } from '../../../results/table.js';
import { InputError } from '../../../support/errors.js';
import { printable } from '../../../support/printable.js';
import { addNote, readHistory, type NoteOptions } from '../../operations/history.js';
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
    ...(event.reason === null ? [] : [`  ${reasonLabel(event)}: ${event.reason}`]),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

interface Options extends Partial<NoteOptions> {
  readonly file: string;
  readonly format: TableFormat;
}

export async function history({ file, format, note, solver }: Options): Promise<void> {
  if (note === undefined && solver !== undefined)
    throw new InputError('--solver says whom a note concerns. Add --note, or leave it out.');
  const events = await attend(async (control) =>
    note === undefined ? readHistory(file, control) : [await addNote(file, { note, solver, ...control })],
  );
  print(format === 'table' ? events.map(paragraph).join('\n') : formatTable(format, COLUMNS, events));
  if (events.length === 0 && format === 'table') tell('Nothing is on record.');
}
