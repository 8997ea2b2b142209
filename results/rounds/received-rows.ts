/** The rows that `itc results` and `itc submit` print in Rounds 1 and 3. */
import type { RowWriter } from '../result-rows.js';
import type { ReceivedSolution } from '../store/hand-ins.js';
import { verdictColumns } from '../store/verdict-columns.js';
import { column, type Column } from '../table.js';
import { isLate } from './hand-in-caveats.js';
import type { Lineup } from './lineup.js';

/** The fields that only a run has are null. */
export function formatReceived(
  solutions: readonly (ReceivedSolution & { readonly equals?: object })[],
  { entrants, rules }: Lineup,
  write: RowWriter,
): string {
  const rows = solutions.map((one) => {
    const { team: solver, instance, handIn: submission, receivedAt, fileName, withdrawnAt, hash, equals } = one;
    const excluded = entrants.some(({ name, contributed }) => name === solver && contributed.includes(instance));
    return {
      ...{ solver, instance, seed: null, outcome: null, ...verdictColumns(one) },
      ...{ cpuSeconds: null, wallSeconds: null, peakMemoryBytes: null, savedAtSeconds: null, excluded },
      ...{ submission, receivedAt, fileName, withdrawnAt, late: isLate(one, rules), hash, equals },
    };
  });
  const columns: Column<(typeof rows)[number]>[] = [
    column('submission', 'Submission'),
    column('solver', 'Team'),
    column('instance', 'Instance'),
    column('solution', 'Solution'),
    column('infeasibility', 'Infeasibility'),
    column('objective', 'Objective'),
    column('excluded', 'Excluded'),
    column('receivedAt', 'Received', (row) =>
      [row.receivedAt, row.late && 'late', row.withdrawnAt && 'withdrawn'].filter(Boolean).join(', '),
    ),
    column('reason'),
    column('fileName'),
    column('withdrawnAt'),
    column('late'),
    column('hash'),
  ];
  return write(columns, rows);
}
