import { resultsCsv } from '../../../results/csv/results-csv.js';
import { roundOf } from '../../../results/rounds/round-of.js';
import { column, formatTable, type Column, type TableFormat } from '../../../results/table.js';
import { readResultSheet, readSaves, type ResultSheet, type SaveRow } from '../../operations/results.js';
import { picksOf, type RunSelection } from '../../session/selection.js';
import { attendQuietly } from '../attend.js';
import { print } from '../terminal.js';

interface Options extends RunSelection {
  readonly file: string;
  readonly format: TableFormat;
  readonly saves?: boolean;
}

const SAVE_COLUMNS: readonly Column<SaveRow>[] = [
  column('solver', 'Solver'),
  column('instance', 'Instance'),
  column('seed', 'Seed'),
  column('cpuSeconds', 'Saved at', (row) => row.cpuSeconds.toFixed(2)),
  column('infeasibility', 'Infeasibility'),
  column('objective', 'Objective'),
];

function formatSheet(sheet: ResultSheet, options: Options): string {
  const { contest } = sheet;
  return roundOf(sheet).formatRows(sheet.rows, (columns, rows) =>
    contest ? resultsCsv(contest, columns, rows, picksOf(options)) : formatTable(options.format, columns, rows),
  );
}

export async function results(options: Options): Promise<void> {
  const { file, format, replaced, saves } = options;
  if (saves) {
    await attendQuietly(
      (control) => readSaves(file, { ...options, ...control }),
      (rows) => print(formatTable(format, SAVE_COLUMNS, rows)),
    );
    return;
  }
  await attendQuietly(
    (control) => readResultSheet(file, { ...options, withContest: format === 'csv' && !replaced, ...control }),
    (sheet) => print(formatSheet(sheet, options)),
  );
}
