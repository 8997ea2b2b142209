/** The rows that `itc results` and `itc submit` give for solutions that were handed in. */
import type { Lineup } from '../../lineup.js';
import type { ReceivedSolution } from '../../store/hand-in-table.js';
import { verdictColumns, type VerdictColumns } from '../../store/verdict-columns.js';
import { column, type Column } from '../../table.js';
import { isLate } from './hand-in-caveats.js';

type OnlyOfRuns = 'seed' | 'outcome' | 'cpuSeconds' | 'wallSeconds' | 'peakMemoryBytes' | 'savedAtSeconds';

export interface HandInRow
  extends
    VerdictColumns,
    Readonly<Record<OnlyOfRuns, null>>,
    Pick<ReceivedSolution, 'instance' | 'receivedAt' | 'fileName' | 'withdrawnAt' | 'hash'> {
  readonly solver: string;
  readonly excluded: boolean;
  /** The number of its hand-in. */
  readonly submission: number;
  readonly late: boolean;
}

export function handInRow(one: ReceivedSolution, { entrants, rules }: Lineup): HandInRow {
  const { team: solver, instance, handIn: submission, receivedAt, fileName, withdrawnAt, hash } = one;
  const excluded = entrants.some(({ name, contributed }) => name === solver && contributed.includes(instance));
  return {
    ...{ solver, instance, seed: null, outcome: null, ...verdictColumns(one) },
    ...{ cpuSeconds: null, wallSeconds: null, peakMemoryBytes: null, savedAtSeconds: null, excluded },
    ...{ submission, receivedAt, fileName, withdrawnAt, late: isLate(one, rules), hash },
  };
}

export const HAND_IN_COLUMNS: readonly Column<HandInRow>[] = [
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
