import { printable } from '../../support/printable.js';
import { headingGroups, type Heading } from '../grid.js';
import type { Section } from './section.js';

const COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{\\char34}',
  '`': '\\textasciigrave{}',
  '†': '$^\\dagger$',
};

function escapeCharacter(character: string): string {
  // Braces keep "[" and "*" from being read as arguments of the "\\" before them, and pairs such as "--" apart.
  return COMMANDS[character] ?? ("[*-',".includes(character) ? `{${character}}` : `\\${character}`);
}

function escape(text: string): string {
  return printable(text).replace(/[\\^~<>|"`†&%$#_{}[*]|([-',])(?=\1)/g, escapeCharacter);
}

/** A float cannot break across pages, so a longer table goes on in another. */
const ROWS_PER_PAGE = 40;

const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;

function groupLines(head: readonly Heading[]): string[] {
  if (head.every(({ group }) => group === undefined)) return [];
  const spans = headingGroups(head).map(
    ({ group, from, to }) => `\\multicolumn{${to - from}}{c${to < head.length ? '|' : ''}}{${escape(group ?? '')}}`,
  );
  return [line(spans)];
}

function tabular({ head, rows, bold, dense }: Section, first: number): string[] {
  const cell = (text: string, row: number, column: number): string => {
    const escaped = head[column]!.numeric ? escape(text).replace(/(?<=^|[/(])-(?=\d)/g, '$$-$$') : escape(text);
    return bold?.[row]![column] ? `\\textbf{${escaped}}` : escaped;
  };
  const aligns = head.map(
    ({ numeric, group }, at) => (at > 0 && group !== head[at - 1]!.group ? '|' : '') + (numeric ? 'r' : 'l'),
  );
  return [
    // A table wider than the text spreads into both margins.
    `\\noindent\\makebox[\\linewidth]{${dense ? '\\footnotesize\\setlength{\\tabcolsep}{3pt}%' : '\\small'}`,
    `\\begin{tabular}{${aligns.join('')}}`,
    '\\hline',
    ...groupLines(head),
    line(head.map((column) => escape(column.title))),
    '\\hline',
    ...rows
      .slice(first, first + ROWS_PER_PAGE)
      .map((row, at) => line(row.map((text, column) => cell(text, first + at, column)))),
    '\\hline',
    '\\end{tabular}}',
  ];
}

/** `table` environments that need no package. */
export function latexSection(section: Section): string {
  const { title, rows, notes } = section;
  const pages = Math.max(1, Math.ceil(rows.length / ROWS_PER_PAGE));
  return Array.from({ length: pages }, (_, page) =>
    [
      // LaTeX holds only so many floats that wait for a page.
      ...(page > 0 ? ['\\clearpage'] : []),
      '\\begin{table}[htbp]',
      '\\centering',
      `\\caption{${escape(page > 0 ? `${title}, continued` : title)}}`,
      ...(rows.length > 0 ? tabular(section, page * ROWS_PER_PAGE) : []),
      ...(page === pages - 1 ? notes : []).map((note) => `\\par\\smallskip{\\footnotesize ${escape(note)}\\par}`),
      '\\end{table}\n',
    ].join('\n'),
  ).join('');
}
