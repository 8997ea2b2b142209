import { printable } from '../../support/printable.js';
import { terminalTable, type Column } from '../table.js';
import type { Section } from './section.js';

const LINE_WIDTH = 100;
const LINE = new RegExp(`(?=\\S)(.{1,${LINE_WIDTH}}|\\S+)(?: +|$)`, 'g');

export function terminalSection({ title, head, rows, notes }: Section): string {
  const columns = head.map(({ title, numeric }, at): Column<readonly string[]> => ({
    key: title,
    title,
    value: (row) => (numeric ? Number(row[at]) : row[at]!),
    show: (row) => row[at]!,
  }));
  const table = rows.length > 0 ? terminalTable(columns, rows) : '';
  return `${printable(title)}\n${table}${notes.map((note) => printable(note).replace(LINE, '$1\n')).join('')}`;
}
