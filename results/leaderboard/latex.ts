import { printable } from '../../support/printable.js';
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
};

function escapeCharacter(character: string): string {
  // Braces keep "[" and "*" from being read as arguments of the "\\" before them, and pairs such as "--" apart.
  return COMMANDS[character] ?? ("[*-',".includes(character) ? `{${character}}` : `\\${character}`);
}

function escape(text: string): string {
  return printable(text).replace(/[\\^~<>|"`&%$#_{}[*]|([-',])(?=\1)/g, escapeCharacter);
}

const line = (cells: readonly string[]): string => `${cells.map(escape).join(' & ')} \\\\`;

/** A `table` environment that needs no package. */
export function latexSection({ title, head, rows, notes }: Section): string {
  const tabular = [
    // A table wider than the text spreads into both margins.
    '\\noindent\\makebox[\\linewidth]{\\small',
    `\\begin{tabular}{${head.map(({ numeric }) => (numeric ? 'r' : 'l')).join('')}}`,
    '\\hline',
    line(head.map((column) => column.title)),
    '\\hline',
    ...rows.map(line),
    '\\hline',
    '\\end{tabular}}',
  ];
  return [
    '\\begin{table}[htbp]',
    '\\centering',
    `\\caption{${escape(title)}}`,
    ...(rows.length > 0 ? tabular : []),
    ...notes.map((note) => `\\par\\smallskip{\\footnotesize ${escape(note)}\\par}`),
    '\\end{table}\n',
  ].join('\n');
}
