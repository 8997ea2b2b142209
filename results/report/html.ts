/** Markup is made only by the `html` tag, which escapes every value that is not markup already. */
import { printable, printableLines } from '../../support/printable.js';

export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === null || content === undefined) return '';
  return typeof content === 'object' ? content.map(render).join('') : escape(printable(String(content)));
}

export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(literals.map((literal, at) => literal.replace(/\n\s+/g, '\n') + render(values[at])).join(''));
}

export function preformatted(text: string): Html {
  return new Html(`<pre>\n${escape(printableLines(text))}</pre>`);
}

/** JSON that cannot end the script element around it. */
export function scriptJson(value: unknown): Html {
  return new Html(JSON.stringify(value).replaceAll('<', '\\u003c'));
}
