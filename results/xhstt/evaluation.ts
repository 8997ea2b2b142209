/** The rows that `itc evaluate` prints, and their columns. */
import { compareCosts, formatCost, type Cost } from '../../support/cost.js';
import type { ConstraintType } from '../../xhstt/constraint-model.js';
import type { ArchiveSolution } from '../../xhstt/read/archive.js';
import { statedCost } from '../../xhstt/read/stated-report.js';
import { findViolations, scoreSolution } from '../../xhstt/score/score.js';
import { column, csvTable, formatTable, terminalTable, type Column, type TableFormat } from '../table.js';

export interface EvaluationDetail {
  readonly constraints?: boolean | undefined;
  readonly violations?: boolean | undefined;
  readonly checkReports?: boolean | undefined;
}

interface CostRow {
  readonly constraint: string;
  readonly type: ConstraintType;
  readonly required: boolean;
  readonly cost: number;
  readonly description?: string;
}

export interface Evaluation {
  readonly group: string;
  readonly instance: string;
  readonly valid: boolean;
  readonly infeasibility: number | null;
  readonly objective: number | null;
  readonly reason: string | null;
  constraints?: CostRow[];
  violations?: CostRow[];
  report?: 'none' | 'current' | 'stale';
  reported?: Cost | null;
}

export function evaluateSolution(item: ArchiveSolution, detail: EvaluationDetail = {}): Evaluation {
  const score = item.valid ? scoreSolution(item.solution) : undefined;
  const row: Evaluation = {
    group: item.group.id,
    instance: item.instance.id,
    valid: item.valid,
    infeasibility: score?.infeasibility ?? null,
    objective: score?.objective ?? null,
    reason: item.valid ? null : item.reason,
  };
  if (detail.constraints) {
    row.constraints = item.instance.constraints
      .map(({ id, type, required }, at) => ({ constraint: id, type, required, cost: score?.byConstraint[at] ?? 0 }))
      .filter(({ cost }) => cost > 0);
  }
  if (detail.violations) {
    row.violations = (item.valid ? findViolations(item.solution) : []).map(({ constraint, cost, description }) => {
      return { constraint: constraint.id, type: constraint.type, required: constraint.required, cost, description };
    });
  }
  if (detail.checkReports) {
    const { report } = item.written;
    const stated = report && statedCost(report);
    const agrees = stated && score && compareCosts(stated, score) === 0;
    row.report = !report ? 'none' : agrees ? 'current' : 'stale';
    row.reported = stated ?? null;
  }
  return row;
}

const REPORT_COLUMN: Column<Evaluation> = {
  key: 'report',
  title: 'Report',
  value: (row) => row.report ?? null,
  show: ({ report = '', reported }) =>
    report === 'stale' ? `stale: ${reported ? `says ${formatCost(reported)}` : 'unreadable'}` : report,
};

/** A table of the solutions, then one for each kind of detail. CSV holds one table: the finest one asked for. */
export function formatEvaluations(format: TableFormat, rows: readonly Evaluation[], detail: EvaluationDetail): string {
  const summary: Column<Evaluation>[] = [
    column('group', 'Group'),
    column('instance', 'Instance'),
    column('valid', 'Valid'),
    column('infeasibility', 'Infeasibility'),
    column('objective', 'Objective'),
    column('reason'),
    ...(detail.checkReports ? [REPORT_COLUMN] : []),
  ];
  const kinds = (['constraints', 'violations'] as const).filter((kind) => detail[kind]);
  if (format === 'json' || kinds.length === 0) return formatTable(format, summary, rows);
  const tables = kinds.map((kind) => {
    const costs = rows.flatMap((row, index) =>
      (row[kind] ?? []).map((cost) => ({ index, group: row.group, instance: row.instance, description: '', ...cost })),
    );
    const columns: Column<(typeof costs)[number]>[] = [
      column('index', '#'),
      column('group', 'Group'),
      column('instance', 'Instance'),
      column('constraint', 'Constraint'),
      column('type', kind === 'constraints' ? 'Type' : undefined),
      column('required', 'Required'),
      column('cost', 'Cost'),
    ];
    if (kind === 'violations') columns.push(column('description', 'Violation'));
    return format === 'csv' ? csvTable(columns, costs) : terminalTable(columns, costs);
  });
  if (format === 'csv') return tables.at(-1)!;
  const numbered = rows.map((row, index) => ({ ...row, index }));
  return [terminalTable<(typeof numbered)[number]>([column('index', '#'), ...summary], numbered), ...tables].join('\n');
}
