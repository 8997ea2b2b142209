/** The rows that `itc results` prints. docs/results.md gives each field's meaning. */
import { formatBytes } from '../xhstt/limits.js';
import type { RunRecord } from './record.js';
import type { SubmittedSolution } from './store/submissions.js';
import { verdictColumns } from './store/verdict-columns.js';
import { field, formatTable, type Column, type TableFormat } from './table.js';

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
    field('solver', 'Solver'),
    field('instance', 'Instance'),
    field('seed', 'Seed'),
    field('outcome', 'Outcome', (row) => (row.starved ? `${row.outcome}, starved` : row.outcome)),
    field('solution', 'Solution'),
    field('infeasibility', 'Infeasibility'),
    field('objective', 'Objective'),
    field('cpuSeconds', 'CPU s', (row) => row.cpuSeconds.toFixed(2)),
    field('wallSeconds', 'Wall s', (row) => row.wallSeconds.toFixed(2)),
    field('peakMemoryBytes', 'Memory', (row) => formatBytes(row.peakMemoryBytes)),
    field('excluded', 'Excluded'),
    ...(['reason', 'ending', 'starved', 'starvedSeconds', 'busyThreads', 'budgetSeconds', 'finishedAt'] as const).map(
      (key) => field<(typeof rows)[number], typeof key>(key),
    ),
    { key: 'host', value: (row) => row.host.name },
    { key: 'sandbox', value: (row) => row.enforcement.sandbox },
  ];
  return formatTable(format, columns, rows);
}

/** The fields that only a run has are null. */
export function formatSubmitted(
  format: TableFormat,
  solutions: readonly SubmittedSolution[],
  isExcluded: IsExcluded,
): string {
  const rows = solutions.map((one) => ({
    ...{ solver: one.team, instance: one.instance, seed: null, outcome: null, ...verdictColumns(one) },
    ...{ cpuSeconds: null, wallSeconds: null, peakMemoryBytes: null, excluded: isExcluded(one.team, one.instance) },
    ...{ submission: one.submission, receivedAt: one.receivedAt, fileName: one.fileName, withdrawnAt: one.withdrawnAt },
  }));
  const columns: Column<(typeof rows)[number]>[] = [
    field('submission', 'Submission'),
    field('solver', 'Team'),
    field('instance', 'Instance'),
    field('solution', 'Solution'),
    field('infeasibility', 'Infeasibility'),
    field('objective', 'Objective'),
    field('excluded', 'Excluded'),
    field('receivedAt', 'Received', (row) => (row.withdrawnAt ? `${row.receivedAt}, withdrawn` : row.receivedAt)),
    field('reason'),
    field('fileName'),
    field('withdrawnAt'),
  ];
  return formatTable(format, columns, rows);
}
