/** A table with instances down one side and solvers along the other, read as one with a row for each result. */
import { InputError, quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import type { Source } from '../../support/input/source.js';
import { likelyHeader, positionsOf, type Naming } from './header.js';
import { fold, linesBelow, textOfSheet, type Header } from './lines.js';
import { marksNeeded } from './numbers.js';
import { SheetRow } from './sheet-row.js';
import type { Sheet } from './sheet.js';

/** What a column may hold that has no costs. */
export const OF_THE_ROW = ['solver', 'instance', 'seed', 'run', 'set', 'setPoints', 'setRanked'] as const;

type Name = (typeof OF_THE_ROW)[number] | 'objective';

/** How R, pandas and people head a first column that numbers the rows. */
const ROW_NUMBERS = /^(|#|no\.?|index|unnamed: ?0)$/i;

/** `across` is what the headings of these columns name. */
function refuseDoubtful(file: string, header: Header, columns: readonly number[], across: Name): void {
  const refusal = (problem: string): InputError => new InputError(problem, { file, line: header.line });
  const unnamed = columns.find((at) => !header.cells[at]);
  if (unnamed !== undefined) throw refusal(`Column ${unnamed + 1} has no heading. Give it its ${across}'s name.`);
  const [repeated] = [...groupBy(columns, (at) => header.cells[at]!)].find(([, same]) => same.length > 1) ?? [];
  if (repeated) throw refusal(`Two columns are named ${quote(repeated)}. Rename one, or add it to --skip-columns.`);
  if (columns.length === 0) throw refusal('No column of costs is left. Check --skip-columns and --columns.');
}

/** The rows are solvers if a column says so. Otherwise they are instances, in the column of that name or the first. */
export function readWideSheet(source: Source, naming: Naming): Sheet<Name> {
  const [file, text] = [source.name, textOfSheet(source)];
  const header = likelyHeader(text);
  if (!header)
    throw new InputError('The file has no header. It must name a column of instances, and then the solvers.', { file });
  const shared = positionsOf<Name>(file, header, OF_THE_ROW, naming);
  if (shared.has('solver') && shared.has('instance')) {
    const problem = 'This table has columns for the solver and the instance, so it has a row for each result.';
    throw new InputError(`${problem} Leave out --wide.`, { file, line: header.line });
  }
  const skipped = naming.skipColumns?.map(fold) ?? [];
  const rows = linesBelow(file, text, header, [...header.cells.keys()]);
  const used = [...header.cells.keys()].filter((at) => [header, ...rows].some(({ cells }) => cells[at]));
  const others = used.filter((at) => !skipped.includes(fold(header.cells[at]!)) && ![...shared.values()].includes(at));
  const across = shared.has('solver') ? 'instance' : 'solver';
  if (!shared.has('solver') && !shared.has('instance')) shared.set('instance', others.shift() ?? 0);
  const costs = others.filter((at) => at !== used[0] || !ROW_NUMBERS.test(header.cells[at]!));
  refuseDoubtful(file, header, costs, across);

  const names: Name[] = [across, 'objective', ...shared.keys()];
  const layout = {
    ...{ file, delimiter: header.delimiter, positions: new Map(names.map((name, at) => [name, at])) },
    marks: marksNeeded(rows.flatMap(({ cells }) => costs.map((at) => cells[at] ?? ''))),
  };
  const results = rows.flatMap(({ line, cells }) => {
    const ofRow = [...shared.values()].map((at) => cells[at] ?? '');
    return costs.map((at) => new SheetRow(layout, line, [header.cells[at]!, cells[at] ?? '', ...ofRow]));
  });
  return { headings: header.cells, unread: [], rows: results, across };
}
