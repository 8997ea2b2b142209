import type { Standing } from '../../../results/ranking/average-rank.js';
import { column, formatTable, json, type Column, type TableFormat } from '../../../results/table.js';
import { count } from '../../../support/phrases.js';
import { chooseFinalists, type FinalistsOptions } from '../../operations/finalists.js';
import { attendQuietly } from '../attend.js';
import { print, tell } from '../terminal.js';

interface Options extends FinalistsOptions {
  readonly file: string;
  readonly format: TableFormat;
}

const COLUMNS: readonly Column<Standing>[] = [
  column('place', 'Place'),
  column('solver', 'Finalist'),
  column('averageRank', 'Average rank', (row) => row.averageRank!.toFixed(2)),
  column('cases', 'Cases'),
];

export async function finalists({ file, format, ...options }: Options): Promise<void> {
  await attendQuietly(
    (control) => chooseFinalists(file, { ...options, ...control }),
    (chosen) => {
      print(format === 'json' ? json(chosen) : formatTable(format, COLUMNS, chosen.finalists));
      if (options.out === undefined) return tell("Add --out FILE to write the final's solver list.");
      const amount = count(chosen.finalists.length, 'finalist');
      tell(`Wrote ${amount} to ${options.out}. Check its "instances", and what each finalist "contributed".`);
    },
  );
}
