import { printable } from '../../support/printable.js';
import type { Section } from './section.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Besides inline markup, this defuses what GitHub would turn into a link, a mention, an emoji or a formula. */
function escapeInline(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~#$@!]|:(?=\S)|(?<=www)\./gi, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character]!);
}

function paragraph(text: string): string {
  return escapeInline(text)
    .trimStart()
    .replace(/^[-+=]|(?<=^\d+)[.)]/, '\\$&');
}

const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`;

export function markdownSection({ title, head, rows, notes }: Section): string {
  const table = [
    line(head.map((column) => escapeInline(column.title))),
    line(head.map(({ numeric }) => (numeric ? '---:' : ':---'))),
    ...rows.map((row) => line(row.map(escapeInline))),
  ];
  return [
    `## ${escapeInline(title)}\n`,
    ...(rows.length > 0 ? [table.join('')] : []),
    ...notes.map((note) => `${paragraph(note)}\n`),
  ].join('\n');
}
