/** The tables that `itc evaluate` prints. */
import { formatCost } from '../../support/cost.js';
import { printable } from '../../support/printable.js';
import { column, csvTable, formatTable, terminalTable, type Column, type TableFormat } from '../table.js';
import type { CostRow, Evaluation, EvaluationDetail } from './evaluation.js';

type Kind = 'constraints' | 'violations';
type Numbered = Evaluation & { readonly index: number };
type Detail = Numbered & Required<CostRow>;

function describeReport({ report = 'none', reported }: Evaluation): string {
  if (report === 'no-cost') return 'no cost to compare it with';
  return report === 'stale' ? `stale: ${reported ? `says ${formatCost(reported)}` : 'unreadable'}` : report;
}

function summaryColumns({ checkReports }: EvaluationDetail): Column<Evaluation>[] {
  const report: Column<Evaluation> = {
    key: 'report',
    title: 'Report',
    value: (row) => row.report ?? null,
    show: describeReport,
  };
  return [
    column('group', 'Group'),
    column('instance', 'Instance'),
    column('valid', 'Valid'),
    column('infeasibility', 'Infeasibility'),
    column('objective', 'Objective'),
    column('reason'),
    ...(checkReports ? [report] : []),
  ];
}

/** For people, the solution is named above its table and not in every row. */
function detailColumns(kind: Kind): Column<Detail>[] {
  return [
    column('index'),
    column('group'),
    column('instance'),
    column('constraint', 'Constraint'),
    column('type', kind === 'constraints' ? 'Type' : undefined),
    column('required', 'Required'),
    column('cost', 'Cost'),
    ...(kind === 'violations' ? [column<Detail, 'description'>('description', 'Violation')] : []),
  ];
}

function detailsOf(row: Numbered, kind: Kind): Detail[] {
  return (row[kind] ?? []).map((cost) => ({ ...row, description: '', ...cost }));
}

/** A table of the solutions, then each one's details. CSV holds one table: the finest one asked for. */
export function formatEvaluations(
  format: TableFormat,
  rows: readonly Evaluation[],
  detail: EvaluationDetail,
  width?: number,
): string {
  const kinds = (['constraints', 'violations'] as const).filter((kind) => detail[kind]);
  const finest = kinds.at(-1);
  if (format === 'json' || !finest) return formatTable(format, summaryColumns(detail), rows, width);
  const numbered = rows.map((row, index): Numbered => ({ ...row, index }));
  if (format === 'csv')
    return csvTable(
      detailColumns(finest),
      numbered.flatMap((row) => detailsOf(row, finest)),
    );
  const details = numbered
    .filter((row) => row[finest]!.length > 0)
    .map((row) => {
      const tables = kinds.map((kind) => terminalTable(detailColumns(kind), detailsOf(row, kind), width));
      return `${printable(`#${row.index}: ${row.group} on ${row.instance}`)}\n${tables.join('')}`;
    });
  return [terminalTable<Numbered>([column('index', '#'), ...summaryColumns(detail)], numbered, width), ...details].join(
    '\n',
  );
}
