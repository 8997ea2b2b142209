/** The front page's costs: a row for each instance, and a column for each solver. */
import { groupBy } from '../../../support/group-by.js';
import { CostFormat } from '../../leaderboard/cost-format.js';
import { costsOf, type CostSummary } from '../../leaderboard/costs.js';
import { link, note, table, type HtmlColumn } from '../elements.js';
import { html, type Content } from '../html.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';

function cell(summary: CostSummary, format: CostFormat): Content {
  const { runs, valid, best, isBest, isRecord, excluded } = summary;
  if (runs === 0) return '-';
  const cost = best ? format.cost(best) : 'none';
  return [
    link(paths.runs(summary), isBest ? html`<b>${cost}</b>` : cost),
    isRecord && ' ★',
    valid > 1 && html`<small>${format.mean(summary)}</small>`,
    valid > 0 && valid < runs && html`<small>${valid} of ${runs} valid</small>`,
    excluded && html`<small>excluded</small>`,
  ];
}

export function costsSection({ contest, shown }: Site): Content {
  const costs = costsOf(contest);
  if (costs.length === 0) return null;
  const format = new CostFormat(costs);
  const rows = [...groupBy(costs, ({ instance }) => instance).values()].map((cells) => ({ ...cells[0]!, cells }));
  const columns: (HtmlColumn<(typeof rows)[number]> | false)[] = [
    { title: 'Instance', kind: 'name', cell: ({ instance }) => link(paths.instance(instance), instance) },
    rows.some(({ bestKnown }) => bestKnown) && {
      title: 'Best known',
      kind: 'number',
      cell: ({ bestKnown }) => format.cost(bestKnown),
    },
    ...shown.map((solver, at): HtmlColumn<(typeof rows)[number]> => ({
      title: [link(paths.solver(solver), solver), at >= contest.solvers.length && html`<small>not ranked</small>`],
      kind: 'number',
      cell: ({ cells }) => cell(cells[at]!, format),
    })),
  ];
  return html`<h2>Costs</h2>
    ${note([
      format.showsInfeasibility
        ? 'Each cost is infeasibility/objective. '
        : 'Every valid solution is feasible, so only the objective is shown. ',
      'The best on an instance is bold.',
      costs.some(({ valid }) => valid > 1) &&
        " A cell has the solver's best, and under it the mean of its valid solutions.",
      costs.some(({ isRecord }) => isRecord) && ' A star beats the best known.',
    ])}
    ${table('Costs', columns, rows, 'costs')}`;
}
