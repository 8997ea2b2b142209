import { formatCost, type Cost } from '../../support/cost.js';
import type { Award } from '../contest.js';
import { column, type Column } from '../table.js';

export const AWARD_RULE =
  'An instance goes to the best solution that strictly beats the best known, the earlier one on a tie, and never ' +
  'to a contributor. Costs are infeasibility/objective.';

/** One cell for people; two numbers in CSV, where a spreadsheet would take "1/12" for a date. */
function costColumns(key: string, title: string, costOf: (award: Award) => Cost | null): Column<Award>[] {
  const show = (award: Award): string => {
    const cost = costOf(award);
    return cost ? formatCost(cost) : '-';
  };
  return [
    { key: `${key}Infeasibility`, title, value: (award) => costOf(award)?.infeasibility ?? null, show },
    { key: `${key}Objective`, value: (award) => costOf(award)?.objective ?? null },
  ];
}

export const awardColumns: readonly Column<Award>[] = [
  column('instance', 'Instance'),
  ...costColumns('bestKnown', 'Best known', ({ bestKnown }) => bestKnown),
  {
    key: 'winner',
    title: 'Winner',
    value: ({ winner }) => winner?.solver ?? null,
    show: ({ winner }) => winner?.solver ?? '(no award)',
  },
  ...costColumns('winner', 'Cost', ({ winner }) => winner?.cost ?? null),
  {
    key: 'receivedAt',
    title: 'Received (UTC)',
    value: ({ winner }) => winner?.receivedAt ?? null,
    show: ({ winner }) => winner?.receivedAt.slice(0, 19).replace('T', ' ') ?? '-',
  },
];
