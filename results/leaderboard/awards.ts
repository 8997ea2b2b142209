import { formatCost, type Cost } from '../../support/cost.js';
import type { Award } from '../contest.js';
import { column, type Column } from '../table.js';

/** One cell for people; two numbers in CSV, where a spreadsheet would take "1/12" for a date. */
export function costColumns<Row>(key: string, title: string, costOf: (row: Row) => Cost | null): Column<Row>[] {
  const show = (row: Row): string => {
    const cost = costOf(row);
    return cost ? formatCost(cost) : '-';
  };
  return [
    { key: `${key}Infeasibility`, title, value: (row) => costOf(row)?.infeasibility ?? null, show },
    { key: `${key}Objective`, value: (row) => costOf(row)?.objective ?? null },
  ];
}

export const awardColumns: readonly Column<Award>[] = [
  column('instance', 'Instance'),
  ...costColumns<Award>('bestKnown', 'Best known', ({ bestKnown }) => bestKnown),
  {
    key: 'winner',
    title: 'Winner',
    value: ({ winner }) => winner?.solver ?? null,
    show: ({ winner }) => winner?.solver ?? '(no award)',
  },
  ...costColumns<Award>('winner', 'Cost', ({ winner }) => winner?.cost ?? null),
  {
    key: 'receivedAt',
    title: 'Received (UTC)',
    value: ({ winner }) => winner?.receivedAt ?? null,
    show: ({ winner }) => winner?.receivedAt.slice(0, 19).replace('T', ' ') ?? '-',
  },
];
