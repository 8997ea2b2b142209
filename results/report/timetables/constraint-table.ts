import type { Constraint } from '../../../xhstt/constraint-model.js';
import type { Instance } from '../../../xhstt/model.js';
import type { Entry } from '../../contest.js';
import { NO_SEED } from '../../ranking/cases.js';
import { note, table, type HtmlColumn } from '../elements.js';
import { html, type Content } from '../html.js';
import type { Showing } from '../site.js';

/** The cost of each constraint in a solution, in the instance's order. */
export type ConstraintCosts = (entry: Entry) => readonly number[];

/** A column for each of a solver's valid solutions. */
export function constraintsTable({ valid }: Showing, instance: Instance, costsOf: ConstraintCosts): Content {
  const scores = valid.map(costsOf);
  const rows = instance.constraints
    .map((constraint, at) => ({ constraint, costs: scores.map((costs) => costs[at]!) }))
    .map((row) => ({ ...row, total: row.costs.reduce((sum, cost) => sum + cost, 0) }))
    .filter(({ total }) => total > 0)
    .sort((a, b) => Number(b.constraint.required) - Number(a.constraint.required) || b.total - a.total);
  if (rows.length === 0) return note('No constraint is violated.');
  const name = ({ name, id, type, required }: Constraint): Content =>
    html`${name.trim() || id}<small>${type}, ${required ? html`<b>hard</b>` : 'soft'}</small>`;
  const columns: HtmlColumn<(typeof rows)[number]>[] = valid.map(({ seed }, at) => ({
    title: seed === NO_SEED ? 'Cost' : `Seed ${seed}`,
    kind: 'number',
    cell: ({ costs }) => costs[at] || html`<span class="faint">0</span>`,
  }));
  return [
    note(
      'Hard constraints add up to the infeasibility, soft ones to the objective. Those that cost nothing are left out.',
    ),
    table(
      'Cost by constraint',
      [{ title: 'Constraint', kind: 'name', cell: (row) => name(row.constraint) }, ...columns],
      rows,
    ),
  ];
}
