/** Finds the text of a cost inside a solver's output, where a validator's error message might have picked it up. */
import type { CostText } from './reading.js';

/** Digits that are put in front of a number to recognise it again. */
export const MARK = '7391';

const NAMED: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  '"': '&quot;',
  "'": '&apos;',
};

/** A pattern over bytes for one character: itself, or as JSON, C, XML or an address escapes it. */
function spellings(character: string): string {
  const code = character.codePointAt(0)!;
  const hex = code.toString(16);
  const itself = Buffer.from(character).toString('hex').replace(/../g, '\\x$&');
  const escapes = [`\\\\[ux]0*${hex}`, `&#x0*${hex};`, `&#0*${code};`, `%0?${hex}`, NAMED[character] ?? []].flat();
  return `(?:\\\\?${itself}|${escapes.join('|')})`;
}

// A reader of words may have dropped or added any white space.
const GAP = `(?:\\\\[nrt]|${[...' \t\r\n'].map(spellings).join('|')}){0,200}`;

const patternOf = (text: string): string => [...text.replace(/\s/g, '')].map((one) => spellings(one) + GAP).join('');

/** The output with MARK before the number wherever it holds the cost's text; undefined if it holds none. */
export function withCostMarked(output: Uint8Array, { text, number, numberAt }: CostText): Buffer | undefined {
  const digitsAt = numberAt + number.search(/[\d.]/);
  const [label, digits] = [text.slice(0, digitsAt), text.slice(digitsAt, numberAt + number.length)];
  const pattern = new RegExp(`(${patternOf(label.split('\n').at(-1)!.slice(-80))})(?=${patternOf(digits)})`, 'gi');
  const bytes = Buffer.from(output).toString('latin1');
  const marked = bytes.replace(pattern, (found) => found + MARK);
  return marked === bytes ? undefined : Buffer.from(marked, 'latin1');
}
