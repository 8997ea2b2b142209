/** Finds a table's header, and which of its columns is which. */
import { InputError, quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { list } from '../../support/phrases.js';
import { isCost } from './failures.js';
import { fold, openings, type Header } from './lines.js';

/** What the user says about a table's columns, by their headings. */
export interface Naming {
  /** For each of our names, the heading that the table has for it. */
  readonly columns?: Readonly<Partial<Record<string, string>>> | undefined;
  readonly skipColumns?: readonly string[] | undefined;
}

const SYNONYMS: Readonly<Partial<Record<string, readonly string[]>>> = {
  solver: ['team', 'algorithm'],
  objective: ['cost'],
  infeasibility: ['violations'],
};

/** The positions that could be meant by a name: those that the user gives, or else its own, or else its synonyms'. */
export function candidates(name: string, { cells }: Header, { columns = {}, skipColumns = [] }: Naming): number[] {
  const headings = cells.map(fold);
  const where = (wanted: readonly string[]): number[] =>
    [...cells.keys()].filter((at) => wanted.includes(headings[at]!));
  const given = columns[name];
  const taken = [...Object.values(columns), ...skipColumns].map((heading) => fold(heading ?? ''));
  const free = (names: readonly string[]): string[] => names.map(fold).filter((one) => !taken.includes(one));
  const found = [
    where(given === undefined ? [] : [fold(given)]),
    where(free([name])),
    where(free(SYNONYMS[name] ?? [])),
  ];
  return found.find(({ length }) => length > 0) ?? [];
}

export function positionsOf<Name extends string>(
  file: string,
  header: Header,
  names: readonly Name[],
  naming: Naming,
): Map<Name, number> {
  const found = names.map((name) => [name, candidates(name, header, naming)] as const);
  for (const [name, [first, second]] of found) {
    if (second === undefined) continue;
    const [one, other] = [header.cells[first!]!, header.cells[second]!];
    const problem =
      fold(one) === fold(other)
        ? `Two columns are named ${quote(one)}. Rename one.`
        : `Both ${quote(one)} and ${quote(other)} could be the ${name}. Say which, as in --columns ${name}=${one}.`;
    throw new InputError(problem, { file, line: header.line });
  }
  return new Map(found.flatMap(([name, [at]]) => (at === undefined ? [] : [[name, at]])));
}

/** The first line, under any delimiter, that has all of `required`; or else the one that has most of them, if any. */
export function namedHeader(text: string, required: readonly string[], naming: Naming): Header | undefined {
  let [nearest, most]: [Header | undefined, number] = [undefined, 0];
  for (const lines of openings(text)) {
    for (const line of lines) {
      const { length } = required.filter((name) => candidates(name, line, naming).length > 0);
      if (length === required.length) return line;
      if (length > most) [nearest, most] = [line, length];
    }
  }
  return nearest;
}

function holdsResults(line: Header): boolean {
  const [name, ...costs] = line.cells;
  const isNamed = name === '' || ['solver', 'instance'].some((one) => candidates(one, line, {}).length > 0);
  return costs.every(isCost) && !isNamed;
}

/**
 * The header of a table whose headings may be anything. The delimiter is the one that gives most lines the same number
 * of cells, and the header the first line that fills most of the table's width, which a title does not.
 */
export function likelyHeader(text: string): Header | undefined {
  const shapes = [...openings(text)].flatMap((lines) =>
    [...groupBy(lines, ({ cells }) => cells.length)].flatMap(([cells, same]) => (cells > 1 ? { lines, same } : [])),
  );
  // On a tie the comma, which comes first, gives way: it may be a decimal mark.
  const usual = shapes.sort((a, b) => a.same.length - b.same.length).at(-1);
  if (!usual) return undefined;
  const used = [...usual.same[0]!.cells.keys()].filter((at) => usual.same.some(({ cells }) => cells[at]));
  // The first column's heading is often empty.
  const others = used.slice(1);
  const isFull = ({ cells }: Header): boolean => 2 * others.filter((at) => cells[at]).length > others.length;
  const [first, next] = usual.lines.filter(isFull);
  const [top] = usual.lines;
  const row = usual.same[0]!;
  // R's write.table gives the column of row names no heading at all, which leaves its header one cell short.
  if (top!.cells.length === row.cells.length - 1 && !top!.cells.includes('') && holdsResults(row))
    return { ...top!, cells: ['', ...top!.cells] };
  const isTitle = next && first!.cells.length < next.cells.length && !holdsResults(next);
  return isTitle && next === row ? next : first;
}

export const describeHeader = ({ cells }: Header): string =>
  `It has ${list(cells.filter((cell) => cell !== '').map(quote))}.`;
