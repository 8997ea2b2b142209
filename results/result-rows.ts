/** The rows that `itc results` prints. docs/results.md gives each field's meaning. */
import { formatBytes } from '../support/sizes.js';
import type { resultsCsv } from './csv/results-csv.js';
import { hasLateSave, passedOverUnder, verdictUnder } from './late-rule.js';
import type { RunKey, RunRecord, Save } from './record.js';
import type { Rules } from './rules.js';
import { verdictColumns } from './store/verdict-columns.js';
import { column, formatTable, type Column, type TableFormat } from './table.js';

type ResultRow = Parameters<typeof resultsCsv>[2][number];

/** Puts rows into one of the formats. */
export type RowWriter = <Row extends ResultRow>(columns: readonly Column<Row>[], rows: readonly Row[]) => string;

export interface Listing {
  readonly rules: Rules;
  readonly isExcluded: (solver: string, instance: string) => boolean;
  readonly write: RowWriter;
}

/** Each cost is the one that counts under the rule on late saves. */
export function formatRuns(runs: readonly RunRecord[], listing: Listing): string {
  const { rules, isExcluded } = listing;
  const rows = runs.map((run) => {
    const verdict = verdictUnder(rules.lateSolutions, run);
    const ignored = run.late === true && run.solution === 'valid' && verdict !== run;
    return {
      solver: run.solver,
      instance: run.instance,
      seed: run.seed,
      outcome: run.outcome,
      ...verdictColumns(verdict),
      cpuSeconds: run.cpuSeconds,
      wallSeconds: run.wallSeconds,
      peakMemoryBytes: run.peakMemoryBytes,
      excluded: isExcluded(run.solver, run.instance),
      savedAtSeconds: verdict.solution === 'valid' ? verdict.savedAtSeconds : null,
      late: run.late === null ? null : hasLateSave(run) && !ignored,
      ignoredSave: ignored
        ? { cpuSeconds: run.savedAtSeconds, infeasibility: run.infeasibility, objective: run.objective }
        : null,
      passedOver: passedOverUnder(rules.lateSolutions, run),
      abandonedAttempts: run.abandonedAttempts,
      ending: run.ending,
      starved: run.starved,
      starvedSeconds: run.starvedSeconds,
      busyThreads: run.busyThreads,
      budgetSeconds: run.budgetSeconds,
      finishedAt: run.finishedAt,
      host: run.host,
      enforcement: run.enforcement,
      instanceHash: run.instanceHash,
      submissionHash: run.submissionHash,
      limitsHash: run.limitsHash,
      validatorHash: run.validatorHash,
    };
  });
  const columns: Column<(typeof rows)[number]>[] = [
    column('solver', 'Solver'),
    column('instance', 'Instance'),
    column('seed', 'Seed'),
    column('outcome', 'Outcome', (row) => (row.starved ? `${row.outcome}, starved` : row.outcome)),
    column('solution', 'Solution', ({ solution, late, ignoredSave, passedOver }) =>
      [solution, late && 'late', ignoredSave && 'late save ignored', passedOver && 'then invalid']
        .filter(Boolean)
        .join(', '),
    ),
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
    column('savedAtSeconds', 'Saved at', (row) => row.savedAtSeconds?.toFixed(2) ?? '-'),
    column('late'),
    column('abandonedAttempts'),
  ];
  return listing.write(columns, rows);
}

export function formatSaves(format: TableFormat, rows: readonly (RunKey & Save)[]): string {
  const columns: Column<RunKey & Save>[] = [
    column('solver', 'Solver'),
    column('instance', 'Instance'),
    column('seed', 'Seed'),
    column('cpuSeconds', 'CPU s', (row) => row.cpuSeconds.toFixed(2)),
    column('infeasibility', 'Infeasibility'),
    column('objective', 'Objective'),
  ];
  return formatTable(format, columns, rows);
}
