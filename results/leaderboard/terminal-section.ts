import { printable } from '../../support/printable.js';
import { drawGrid, type Screen } from '../grid.js';
import type { Section } from './section.js';

const LONGEST_LINE = 100;

export function terminalSection(section: Section, screen: Screen = {}): string {
  const { title, rows, notes } = section;
  const line = new RegExp(`(?=\\S)(.{1,${Math.min(screen.width ?? Infinity, LONGEST_LINE)}}|\\S+)(?: +|$)`, 'g');
  const table = rows.length > 0 ? drawGrid(section, screen) : '';
  return `${printable(title)}\n${table}${notes.map((note) => printable(note).replace(line, '$1\n')).join('')}`;
}
