/** The rows that `itc results` prints. docs/results.md gives each field's meaning. */
import { formatBytes } from '../support/sizes.js';
import type { RunRecord } from './record.js';
import type { ReceivedSolution } from './store/hand-ins.js';
import { verdictColumns } from './store/verdict-columns.js';
import { column, formatTable, type Column, type TableFormat } from './table.js';

type IsExcluded = (solver: string, instance: string) => boolean;

export function formatRuns(format: TableFormat, runs: readonly RunRecord[], isExcluded: IsExcluded): string {
  const rows = runs.map((run) => {
    const { solver, instance, seed, outcome, cpuSeconds, wallSeconds, peakMemoryBytes } = run;
    const { ending, starved, starvedSeconds, busyThreads, budgetSeconds, finishedAt } = run;
    const { host, enforcement, instanceHash, submissionHash, limitsHash } = run;
    return {
      ...{ solver, instance, seed, outcome, ...verdictColumns(run), cpuSeconds, wallSeconds, peakMemoryBytes },
      ...{
        excluded: isExcluded(solver, instance),
        ending,
        starved,
        starvedSeconds,
        busyThreads,
        budgetSeconds,
        finishedAt,
      },
      ...{ host, enforcement, instanceHash, submissionHash, limitsHash },
    };
  });
  const columns: Column<(typeof rows)[number]>[] = [
    column('solver', 'Solver'),
    column('instance', 'Instance'),
    column('seed', 'Seed'),
    column('outcome', 'Outcome', (row) => (row.starved ? `${row.outcome}, starved` : row.outcome)),
    column('solution', 'Solution'),
    column('infeasibility', 'Infeasibility'),
    column('objective', 'Objective'),
    column('cpuSeconds', 'CPU s', (row) => row.cpuSeconds.toFixed(2)),
    column('wallSeconds', 'Wall s', (row) => row.wallSeconds.toFixed(2)),
    column('peakMemoryBytes', 'Memory', (row) => formatBytes(row.peakMemoryBytes)),
    column('excluded', 'Excluded'),
    ...(['reason', 'ending', 'starved', 'starvedSeconds', 'busyThreads', 'budgetSeconds', 'finishedAt'] as const).map(
      (key) => column<(typeof rows)[number], typeof key>(key),
    ),
    { key: 'host', value: (row) => row.host.name },
    { key: 'sandbox', value: (row) => row.enforcement.sandbox },
  ];
  return formatTable(format, columns, rows);
}

/** The fields that only a run has are null. */
export function formatReceived(
  format: TableFormat,
  solutions: readonly ReceivedSolution[],
  isExcluded: IsExcluded,
): string {
  const rows = solutions.map((one) => ({
    ...{ solver: one.team, instance: one.instance, seed: null, outcome: null, ...verdictColumns(one) },
    ...{ cpuSeconds: null, wallSeconds: null, peakMemoryBytes: null, excluded: isExcluded(one.team, one.instance) },
    ...{ submission: one.submission, receivedAt: one.receivedAt, fileName: one.fileName, withdrawnAt: one.withdrawnAt },
  }));
  const columns: Column<(typeof rows)[number]>[] = [
    column('submission', 'Submission'),
    column('solver', 'Team'),
    column('instance', 'Instance'),
    column('solution', 'Solution'),
    column('infeasibility', 'Infeasibility'),
    column('objective', 'Objective'),
    column('excluded', 'Excluded'),
    column('receivedAt', 'Received', (row) => (row.withdrawnAt ? `${row.receivedAt}, withdrawn` : row.receivedAt)),
    column('reason'),
    column('fileName'),
    column('withdrawnAt'),
  ];
  return formatTable(format, columns, rows);
}
