/** A table with a row for each instance and a column for each solver, read as one with a row for each result. */
import { InputError, quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import type { Source } from '../../support/input/source.js';
import { likelyHeader, positionsOf, type Naming } from './header.js';
import { fold, linesBelow, textOfSheet, type Header } from './lines.js';
import { marksNeeded } from './numbers.js';
import { SheetRow } from './sheet-row.js';
import type { Sheet } from './sheet.js';

/** What a column may hold that is no solver's. */
export const OF_THE_ROW = ['instance', 'seed', 'run', 'set', 'setPoints', 'setRanked'] as const;

type Name = (typeof OF_THE_ROW)[number] | 'solver' | 'objective';

/** R and pandas number the rows in a first column without a heading. Any other such column would lose a solver. */
function refuseDoubtful(file: string, header: Header, columns: readonly number[]): void {
  const refusal = (problem: string): InputError => new InputError(problem, { file, line: header.line });
  const unnamed = columns.find((at) => at > 0 && !header.cells[at]);
  if (unnamed !== undefined) throw refusal(`Column ${unnamed + 1} has no heading. Give it its solver's name.`);
  const names = columns.map((at) => header.cells[at]!).filter((name) => name !== '');
  const [repeated] = [...groupBy(names, (name) => name)].find(([, same]) => same.length > 1) ?? [];
  if (repeated) throw refusal(`Two columns are named ${quote(repeated)}. Rename one, or add it to --skip-columns.`);
  if (names.length === 0) throw refusal('No column is left for a solver. Check --skip-columns and --columns.');
  if (names.some((name) => fold(name) === 'solver'))
    throw refusal('This table has a column "solver", so it has a row for each result. Leave out --wide.');
}

/** The instances are in the column of that name, or else in the first. */
export function readWideSheet(source: Source, naming: Naming): Sheet<Name> {
  const [file, text] = [source.name, textOfSheet(source)];
  const header = likelyHeader(text);
  if (!header)
    throw new InputError('The file has no header. It must name a column of instances, and then the solvers.', { file });
  const skipped = naming.skipColumns?.map(fold) ?? [];
  const rows = linesBelow(file, text, header, [...header.cells.keys()]);
  const isUsed = (at: number): boolean => [header, ...rows].some(({ cells }) => cells[at]);
  const kept = [...header.cells.keys()].filter((at) => isUsed(at) && !skipped.includes(fold(header.cells[at]!)));
  const shared = positionsOf<Name>(file, header, OF_THE_ROW, naming);
  const others = kept.filter((at) => ![...shared.values()].includes(at));
  if (!shared.has('instance')) shared.set('instance', others.shift() ?? 0);
  refuseDoubtful(file, header, others);

  const solvers = others.filter((at) => header.cells[at] !== '');
  const names: Name[] = ['solver', 'objective', ...shared.keys()];
  const layout = {
    ...{ file, delimiter: header.delimiter, positions: new Map(names.map((name, at) => [name, at])) },
    marks: marksNeeded(rows.flatMap(({ cells }) => solvers.map((at) => cells[at] ?? ''))),
  };
  const results = rows.flatMap(({ line, cells }) => {
    const ofRow = [...shared.values()].map((at) => cells[at] ?? '');
    return solvers.map((at) => new SheetRow(layout, line, [header.cells[at]!, cells[at] ?? '', ...ofRow]));
  });
  return { headings: header.cells, unread: [], rows: results };
}
