/** Where the costs of the solvers' best solutions come from, side by side. */
import { groupBy } from '../../../support/group-by.js';
import { printable } from '../../../support/printable.js';
import type { Constraint } from '../../../xhstt/constraint-model.js';
import type { Instance } from '../../../xhstt/model.js';
import { sum } from '../../statistics/mid-ranks.js';
import { column, csvTable } from '../../table.js';
import { COMPARISON_ASSETS } from '../assets.js';
import { note, table, type HtmlColumn } from '../elements.js';
import { chartFiles, downloads, stack, type Chart, type Drawing } from '../figures/chart.js';
import { rowsDrawing, type LabelledRow } from '../figures/rows.js';
import { linearScale } from '../figures/scale.js';
import { inSeries, legend, marker, MOST_SERIES, seriesAmong, seriesKey } from '../figures/series.js';
import { html, scriptJson, type Html } from '../html.js';
import type { PagePart } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Showing } from '../site.js';
import type { ConstraintCosts } from './constraint-table.js';
import { nameOf } from './data.js';

/** With more, they are added up by type. */
const MOST_CONSTRAINTS = 20;
const BAR_PITCH = 11;

/** What assets/compare.js draws from, with the solvers' names. `costs` is in their order. */
interface Row {
  readonly name: string;
  readonly hard: boolean;
  readonly costs: readonly number[];
}

function rowsOf({ constraints }: Instance, scores: readonly (readonly number[])[]): { rows: Row[]; byType: boolean } {
  const violated = [...constraints.entries()].filter(([at]) => scores.some((costs) => costs[at]! > 0));
  const groupsBy = (name: (constraint: Constraint) => string): Row[] =>
    [...groupBy(violated, ([, one]) => `${one.required} ${name(one)}`).values()].map((group) => ({
      name: name(group[0]![1]),
      hard: group[0]![1].required,
      costs: scores.map((costs) => sum(group.map(([at]) => costs[at]!))),
    }));
  const byName = groupsBy(nameOf);
  const byType = byName.length > MOST_CONSTRAINTS;
  const rows = byType ? groupsBy(({ type }) => type) : byName;
  return { rows: rows.sort((a, b) => Number(b.hard) - Number(a.hard) || sum(b.costs) - sum(a.costs)), byType };
}

interface Drawn {
  readonly solver: string;
  readonly series: number;
}

function panel(title: string, rows: readonly Row[], drawn: readonly Drawn[], width: number): Drawing | false {
  const bars = rows.map(({ name, costs }): LabelledRow => ({
    label: name,
    figures: drawn.map(({ solver }, at) => `${solver}: ${costs[at]}`),
    marks: (x, top) =>
      drawn.map(({ series }, at) => {
        const [cost, y] = [costs[at]!, top + BAR_PITCH * (at + 1)];
        return inSeries(series, [html`<path class="line" d="M${x(0)} ${y}H${x(cost)}" />`, marker(series, x(cost), y)]);
      }),
  }));
  const scale = linearScale(0, Math.max(0, ...rows.flatMap(({ costs }) => costs.slice(0, drawn.length))), true);
  return rows.length > 0 && rowsDrawing({ title, scale, rows: bars, rowHeight: BAR_PITCH * (drawn.length + 1) }, width);
}

function chartOf(
  id: string,
  solvers: readonly string[],
  rows: readonly Row[],
  seriesOf: (solver: string) => number,
): Chart {
  const drawn = solvers.slice(0, MOST_SERIES).map((solver) => ({ solver, series: seriesOf(solver) }));
  const ofKind = (hard: boolean): Row[] => rows.filter((row) => row.hard === hard);
  const cells = rows.flatMap(({ name, hard, costs }) =>
    solvers.map((solver, at) => ({ constraint: name, hard, solver, cost: costs[at]! })),
  );
  return {
    path: paths.chart('constraints', id),
    title: `Cost by constraint on ${id}`,
    caption: "Each solver's best solution, with the largest differences first.",
    draw: (width) =>
      stack([
        legend(
          drawn.map(({ solver, series }) => seriesKey(solver, series)),
          width,
        ),
        panel('Hard constraints', ofKind(true), drawn, width),
        panel('Soft constraints', ofKind(false), drawn, width),
      ]),
    csv: csvTable<(typeof cells)[number]>(
      [column('constraint'), column('hard'), column('solver'), column('cost')],
      cells,
    ),
  };
}

/** Undefined without two solutions, or if they cost nothing. */
export function comparison(
  instance: Instance,
  showings: readonly Showing[],
  costsOf: ConstraintCosts,
): PagePart | undefined {
  const bests = showings.flatMap(({ best }) => best ?? []);
  const solvers = bests.map(({ solver }) => solver);
  const { rows, byType } = rowsOf(instance, bests.map(costsOf));
  if (solvers.length < 2 || rows.length === 0) return undefined;
  const chart = chartOf(instance.id, solvers, rows, seriesAmong(showings.map(({ solver }) => solver)));
  const columns: HtmlColumn<Row>[] = [
    {
      title: 'Constraint',
      kind: 'name',
      cell: ({ name, hard }) => html`${name}<small>${hard ? 'hard' : 'soft'}</small>`,
    },
    ...solvers.map((title, at): HtmlColumn<Row> => ({ title, kind: 'number', cell: ({ costs }) => costs[at] })),
  ];
  const picker = (label: string): Html =>
    html`<th scope="col"><select aria-label="${label}" autocomplete="off"></select></th>`;
  return {
    body: html`<h2>Cost by constraint</h2>
      <div id="compare" class="scroller" hidden>
        <table>
          <thead>
            <tr>
              <th scope="col">Constraint</th>
              ${['Compare', 'With'].map(picker)}
            </tr>
          </thead>
        </table>
      </div>
      ${note([chart.caption, byType && ' Constraints of one type are added up.', ' ', downloads(chart, '../')])}
      <details>
        <summary>Everyone in one table</summary>
        ${table(chart.title, columns, rows)}
      </details>
      <script type="application/json" id="constraint-costs">
        ${scriptJson({ solvers: solvers.map(printable), rows })}
      </script>`,
    assets: COMPARISON_ASSETS,
    files: chartFiles(chart),
  };
}
