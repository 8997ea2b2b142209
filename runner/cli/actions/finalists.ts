import { standingColumns } from '../../../results/leaderboard/placings.js';
import type { Placing } from '../../../results/ranking/standings.js';
import { formatTable, json, type Column, type TableFormat } from '../../../results/table.js';
import { count } from '../../../support/phrases.js';
import { chooseFinalists, type Finalists, type FinalistsOptions } from '../../operations/finalists.js';
import { attendQuietly } from '../attend.js';
import { print, tell } from '../terminal.js';

interface Options extends FinalistsOptions {
  readonly file: string;
  readonly format: TableFormat;
}

function columnsOf({ scoring, finalists: rows }: Finalists): Column<Placing>[] {
  return standingColumns(scoring, rows).map((one) => (one.key === 'solver' ? { ...one, title: 'Finalist' } : one));
}

export async function finalists({ file, format, ...options }: Options): Promise<void> {
  await attendQuietly(
    (control) => chooseFinalists(file, { ...options, ...control }),
    (chosen) => {
      print(format === 'json' ? json(chosen) : formatTable(format, columnsOf(chosen), chosen.finalists));
      if (options.out === undefined) return tell("Add --out FILE to write the final's solver list.");
      const amount = count(chosen.finalists.length, 'finalist');
      tell(`Wrote ${amount} to ${options.out}. Check its "instances", and what each finalist "contributed".`);
    },
  );
}
