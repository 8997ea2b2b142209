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

export function markdownSection({ title, head, rows, bold, notes }: Section): string {
  const cell = (text: string, row: number, column: number): string =>
    bold?.[row]![column] ? `**${escapeInline(text)}**` : escapeInline(text);
  const table = [
    line(
      head.map(({ group, title }, at) => escapeInline(group === head[at - 1]?.group ? title : `${group}: ${title}`)),
    ),
    line(head.map(({ numeric }) => (numeric ? '---:' : ':---'))),
    ...rows.map((row, at) => line(row.map((text, column) => cell(text, at, column)))),
  ];
  return [
    `## ${escapeInline(title)}\n`,
    ...(rows.length > 0 ? [table.join('')] : []),
    ...notes.map((note) => `${paragraph(note)}\n`),
  ].join('\n');
}
