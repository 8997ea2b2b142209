/** The costs as tables: a row for each instance, and as many solvers side by side as fit. */
import { groupBy } from '../../support/group-by.js';
import type { Contest } from '../contest.js';
import { COLUMN_MARGIN, type Heading, type Screen } from '../grid.js';
import { column, csvTable, type Column } from '../table.js';
import { costColumns } from './awards.js';
import { CostFormat } from './cost-format.js';
import { costsOf, type CostSummary } from './costs.js';
import type { Part } from './parts.js';
import type { Section } from './section.js';

/** In characters. LaTeX's is what an article's page holds in small type, with some of its margins. */
const WIDTHS = { table: 120, markdown: 130, latex: 125 };

const CSV_COLUMNS: readonly Column<CostSummary>[] = [
  ...(['instance', 'solver', 'runs', 'valid', 'feasible'] as const).map((key) => column<CostSummary, typeof key>(key)),
  ...costColumns<CostSummary>('best', '', ({ best }) => best),
  ...(['meanInfeasibility', 'meanObjective', 'deviationObjective'] as const).map((key) =>
    column<CostSummary, typeof key>(key),
  ),
  ...costColumns<CostSummary>('bestKnown', '', ({ bestKnown }) => bestKnown),
  ...(['excluded', 'isBest', 'isRecord'] as const).map((key) => column<CostSummary, typeof key>(key)),
];

interface TextColumn extends Heading {
  readonly cells: readonly string[];
  readonly bold?: readonly boolean[];
}

interface Style {
  readonly numbers: CostFormat;
  /** How many runs each solver has on each instance, if that is the same throughout. */
  readonly runs: number | undefined;
  /** One run has no mean or deviation to show. */
  readonly single: boolean;
  /** A terminal may show no bold type, so there a star marks the best as well. */
  readonly star: boolean;
}

function instanceColumns(own: readonly CostSummary[], { numbers }: Style): TextColumn[] {
  const instances = { title: 'Instance', numeric: false, cells: own.map(({ instance }) => instance) };
  const known = { title: 'Best known', numeric: true, cells: own.map(({ bestKnown }) => numbers.cost(bestKnown)) };
  return own.some(({ bestKnown }) => bestKnown) ? [instances, known] : [instances];
}

function solverColumns(
  name: string,
  own: readonly CostSummary[],
  { numbers, runs, single, star }: Style,
): TextColumn[] {
  const marked = ({ best, excluded, isBest, isRecord }: CostSummary): string =>
    (isRecord ? '†' : '') + (star && isBest ? '*' : '') + (excluded ? `(${numbers.cost(best)})` : numbers.cost(best));
  const best = { numeric: true, cells: own.map(marked), bold: own.map(({ isBest }) => isBest) };
  if (single) return [{ ...best, title: name }];
  const other = (title: string, show: (cost: CostSummary) => string): TextColumn => ({
    title,
    group: name,
    numeric: true,
    cells: own.map(show),
  });
  return [
    { ...best, title: 'Best', group: name },
    other('Mean', (cost) => numbers.mean(cost)),
    other('SD', (cost) => numbers.deviation(cost)),
    other('Feas.', (cost) => (runs === undefined ? `${cost.feasible} of ${cost.runs}` : String(cost.feasible))),
  ];
}

function widthOf(columns: readonly TextColumn[]): number {
  const widest = ({ title, cells }: TextColumn): number =>
    cells.reduce((most, { length }) => Math.max(most, length), title.length);
  const width = columns.reduce((sum, one) => sum + widest(one) + COLUMN_MARGIN, 0);
  return Math.max(width, (columns[0]!.group?.length ?? 0) + COLUMN_MARGIN);
}

/** Each table gets at least one solver. */
function sideBySide(solvers: readonly TextColumn[][], room: number): TextColumn[][] {
  const tables: TextColumn[][] = [];
  let left = 0;
  for (const columns of solvers) {
    if (widthOf(columns) > left) {
      tables.push([]);
      left = room;
    }
    tables.at(-1)!.push(...columns);
    left -= widthOf(columns);
  }
  return tables;
}

function legend(costs: readonly CostSummary[], { numbers, runs, single, star }: Style): string {
  return [
    numbers.showsInfeasibility
      ? 'Costs are infeasibility/objective.'
      : 'Costs are objective values; every valid solution is feasible.',
    !single && 'Mean and SD, the sample standard deviation of the objective, are over the valid runs.',
    !single && `Feas. is the number of feasible runs${runs === undefined ? '' : `, out of ${runs}`}.`,
    `The best cost on an instance is ${star ? 'marked *' : 'in bold'}.`,
    costs.some(({ isRecord }) => isRecord) && 'A † marks a new record, better than the best known.',
    costs.some(({ excluded }) => excluded) && 'Results in brackets are excluded from the ranking.',
  ]
    .filter(Boolean)
    .join(' ');
}

function costSections({ unranked }: Contest, costs: readonly CostSummary[], star: boolean, width: number): Section[] {
  if (costs.length === 0) return [];
  const runs = costs.every((cost) => cost.runs === costs[0]!.runs) ? costs[0]!.runs : undefined;
  const style = { numbers: new CostFormat(costs), runs, single: costs.every((cost) => cost.runs <= 1), star };
  const bySolver = [...groupBy(costs, ({ solver }) => solver)];
  const leading = instanceColumns(bySolver[0]![1], style);
  const name = (solver: string): string =>
    unranked.some((one) => one.solver === solver) ? `${solver} (not ranked)` : solver;
  const tables = sideBySide(
    bySolver.map(([solver, own]) => solverColumns(name(solver), own, style)),
    width - widthOf(leading) - 1,
  );
  return tables.map((table, at) => {
    const head = [...leading, ...table];
    const byRow = <Value>(value: (column: TextColumn, row: number) => Value): Value[][] =>
      leading[0]!.cells.map((_, row) => head.map((one) => value(one, row)));
    return {
      title: tables.length > 1 ? `Costs (${at + 1} of ${tables.length})` : 'Costs',
      head,
      dense: true,
      rows: byRow(({ cells }, row) => cells[row]!),
      bold: byRow(({ bold }, row) => bold?.[row] ?? false),
      notes: at === tables.length - 1 ? [legend(costs, style)] : [],
    };
  });
}

export function costsPart(
  contest: Contest,
  format: keyof typeof WIDTHS | 'json' | 'csv',
  screen?: Screen,
): Part<{ costs: CostSummary[] }> {
  const costs = costsOf(contest);
  const part = { fields: { costs }, columns: [], csv: () => csvTable(CSV_COLUMNS, costs) };
  if (format === 'json' || format === 'csv') return { ...part, sections: [] };
  const width = (format === 'table' && screen?.width) || WIDTHS[format];
  return { ...part, sections: costSections(contest, costs, format === 'table', width) };
}
