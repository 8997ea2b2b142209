/** Markup is made only by the `html` tag, which escapes every value that is not markup already. */
import { printable, printableLines } from '../../support/printable.js';

export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function escape(text: string): string {
  if (!/[&<>"']/.test(text)) return text;
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === null || content === undefined) return '';
  if (typeof content === 'number') return String(content);
  if (typeof content === 'string') return escape(printable(content));
  let markup = '';
  for (const part of content) markup += render(part);
  return markup;
}

/** A template has the same array of literals at every call. */
const unindented = new WeakMap<TemplateStringsArray, readonly string[]>();

export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  let parts = unindented.get(literals);
  if (!parts) unindented.set(literals, (parts = literals.map((literal) => literal.replace(/\n\s+/g, '\n'))));
  let markup = parts[0]!;
  for (let at = 0; at < values.length; at++) markup += render(values[at]) + parts[at + 1]!;
  return new Html(markup);
}

export function preformatted(text: string): Html {
  return new Html(`<pre>\n${escape(printableLines(text))}</pre>`);
}

/** JSON that cannot end the script element around it. */
export function scriptJson(value: unknown): Html {
  return new Html(JSON.stringify(value).replaceAll('<', '\\u003c'));
}
