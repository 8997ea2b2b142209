/** The costs of one instance: a row for each solver, a mark for each seed, and a line at the best known. */
import { formatCost, type Cost } from '../../../support/cost.js';
import type { ContestInstance } from '../../contest.js';
import { NO_SEED } from '../../ranking/cases.js';
import type { Rules } from '../../rules.js';
import { column, csvTable, type Column } from '../../table.js';
import { resultText } from '../elements.js';
import { html } from '../html.js';
import { paths } from '../paths.js';
import type { Showing, ValidEntry } from '../site.js';
import { stack, tooltip, type Chart, type Drawing } from './chart.js';
import { rowsDrawing, type LabelledRow } from './rows.js';
import { costScale } from './scale.js';
import { inSeries, seriesAmong, shapeAt } from './series.js';

const TITLES = { infeasibility: 'Infeasibility', objective: 'Objective' } as const;
const ROW_HEIGHT = 34;

const COLUMNS: Column<ValidEntry>[] = [
  column('solver'),
  column('seed'),
  { key: 'infeasibility', value: ({ verdict }) => verdict.infeasibility },
  { key: 'objective', value: ({ verdict }) => verdict.objective },
  column('excluded'),
];

function panel(part: keyof Cost, showings: readonly Showing[], bestKnown: Cost | null, width: number): Drawing {
  const costs = showings.flatMap(({ valid }) => valid.map(({ verdict }) => verdict[part]));
  const scale = costScale(bestKnown ? [...costs, bestKnown[part]] : costs);
  const seriesOf = seriesAmong(showings.map(({ solver }) => solver));
  const rows = showings.map(({ solver, valid, best, excluded }): LabelledRow => ({
    label: excluded === 'all' ? `${solver} (excluded)` : solver,
    figures: [best ? `best ${resultText(best)}` : 'no valid solution'],
    // Seeds are spread from top to bottom, so that equal costs do not hide one another.
    marks: (x, top) =>
      inSeries(
        seriesOf(solver),
        valid.map(({ seed, verdict }, at) => {
          const y = top + Math.round(ROW_HEIGHT * (valid.length > 1 ? 0.22 + (0.56 * at) / (valid.length - 1) : 0.5));
          const title = tooltip(`${solver}${seed === NO_SEED ? '' : `, seed ${seed}`}: ${formatCost(verdict)}`);
          const style = verdict.infeasibility > 0 ? 'hollow' : 'filled';
          return html`<path class="${style} point" d="${shapeAt(seriesOf(solver), x(verdict[part]), y)}"
            >${title}</path
          >`;
        }),
      ),
  }));
  return rowsDrawing({ title: TITLES[part], scale, rows, rowHeight: ROW_HEIGHT, bestKnown: bestKnown?.[part] }, width);
}

/** Undefined where there is no valid solution. */
export function costChart(
  showings: readonly Showing[],
  { id, bestKnown }: ContestInstance,
  { maximize }: Rules,
): Chart | undefined {
  const valid = showings.flatMap((showing) => showing.valid);
  if (valid.length === 0) return undefined;
  const anyInfeasible = valid.some(({ verdict }) => verdict.infeasibility > 0);
  return {
    path: paths.chart('costs', id),
    title: `Costs on ${id}`,
    caption: [
      `One mark for each valid solution; further ${maximize ? 'right is better for the objective' : 'left is better'}.`,
      anyInfeasible && ' A hollow mark is infeasible, and loses to every filled one whatever its objective.',
      bestKnown && ` The dotted line is the best known, ${formatCost(bestKnown)}.`,
    ],
    draw: (width) =>
      stack([
        anyInfeasible && panel('infeasibility', showings, bestKnown, width),
        panel('objective', showings, bestKnown, width),
      ]),
    csv: csvTable(COLUMNS, valid),
  };
}
