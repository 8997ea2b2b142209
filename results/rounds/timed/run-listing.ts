/** The rows that `itc results` gives for runs. docs/results.md has each field's meaning. */
import type { Cost } from '../../../support/cost.js';
import { formatBytes } from '../../../support/sizes.js';
import { hasLateSave, passedOverUnder, verdictUnder } from '../../late-rule.js';
import type { Measurement, PassedOver, RunKey, RunRecord, Versions } from '../../record.js';
import type { Rules } from '../../rules.js';
import { verdictColumns, type VerdictColumns } from '../../store/verdict-columns.js';
import { column, type Column } from '../../table.js';

export interface RunRow
  extends
    RunKey,
    VerdictColumns,
    Versions,
    Omit<Measurement, 'exitCode' | 'signal'>,
    Pick<RunRecord, 'abandonedAttempts' | 'budgetSeconds' | 'finishedAt' | 'host' | 'enforcement'> {
  readonly excluded: boolean;
  readonly savedAtSeconds: number | null;
  readonly late: boolean | null;
  readonly ignoredSave: (Cost & { readonly cpuSeconds: number | null }) | null;
  readonly passedOver: PassedOver | null;
}

/** Its cost is the one that counts under the rule on late saves. */
export function runRow(run: RunRecord, rules: Rules, excluded: boolean): RunRow {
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
    excluded,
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
}

export const RUN_COLUMNS: readonly Column<RunRow>[] = [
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
    (key) => column<RunRow, typeof key>(key),
  ),
  { key: 'host', value: (row) => row.host.name },
  { key: 'sandbox', value: (row) => row.enforcement.sandbox },
  column('savedAtSeconds', 'Saved at', (row) => row.savedAtSeconds?.toFixed(2) ?? '-'),
  column('late'),
  column('abandonedAttempts'),
];
