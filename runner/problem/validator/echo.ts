/** Finds the text of a cost inside a solver's output, where a validator's error message might have picked it up. */
import { TERMINAL_CODE } from './plain-text.js';
import type { CostText } from './reading.js';

/** Digits that are put in front of a number to recognise it again. */
export const MARK = '7391';

const LONGEST_LABEL = 80;
const LETTER = /\p{L}/u;
/** A reader of words may have dropped or added any white space. */
const GAP = '\\s*';

const NAMED: Readonly<Record<string, string>> = {
  ...{ '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&apos;': "'" },
  ...{ '\\n': '\n', '\\r': '\r', '\\t': '\t', '\\f': '\f', '\\v': '\v', '\\a': '\x07', '\\e': '\x1b' },
};

/** As JSON, C, XML or an address escapes a character. */
const ESCAPED =
  /\\u(?<point>[\da-f]{4})|&#x(?<entity>[\da-f]+);|&#(?<decimal>\d+);|(?:\\x|%)(?<byte>[\da-f]{2})|\\(?<octal>0?[0-7]{1,3})|&[a-z]{2,4};|\\[^]/gi;

/** Every text in this file is UTF-8 read as Latin-1, so that a position in it is one in the bytes. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

function unescaped({ 0: whole, groups }: RegExpExecArray): string {
  const { point, entity, decimal, byte, octal } = groups!;
  if (byte ?? octal) return String.fromCharCode(byte ? parseInt(byte, 16) : parseInt(octal!, 8) % 256);
  const code = decimal ? Number(decimal) : parseInt(point ?? entity ?? '', 16);
  return code <= 0x10ffff ? asBytes(String.fromCodePoint(code)) : (NAMED[whole] ?? whole.replace(/^\\/, ''));
}

/** One reading of the output. `origins` takes ascending positions in it to those in the output. */
interface View {
  readonly text: string;
  readonly origins: (positions: readonly number[]) => readonly number[];
}

function rewritten({ text, origins }: View, pattern: RegExp, replace: (match: RegExpExecArray) => string): View {
  const result = Buffer.allocUnsafe(text.length);
  let [read, written] = [0, 0];
  for (const match of text.matchAll(pattern)) {
    written += result.write(text.slice(read, match.index) + replace(match), written, 'latin1');
    read = match.index + match[0].length;
  }
  if (read === 0) return { text, origins };
  written += result.write(text.slice(read), written, 'latin1');

  // The replacements are gone through again, since a list of them could be far larger than the output.
  function before(positions: readonly number[]): number[] {
    const found: number[] = [];
    let shift = 0;
    for (const match of text.matchAll(pattern)) {
      const { length } = replace(match);
      while (positions[found.length]! + shift < match.index + length)
        found.push(Math.min(match.index, positions[found.length]! + shift));
      shift += match[0].length - length;
    }
    return [...found, ...positions.slice(found.length).map((position) => position + shift)];
  }
  return { text: result.toString('latin1', 0, written), origins: (positions) => origins(before(positions)) };
}

function lettersOf(text: string): string {
  const patterns = [...text.replace(/\s/g, '')].map((one) => Buffer.from(one).toString('hex').replace(/../g, '\\x$&'));
  return patterns.map((pattern) => pattern + GAP).join('');
}

/**
 * Matches up to the first digit of the cost. Undefined where that has no words beside it: any solution may hold a bare
 * number, and an honest cost may well follow it.
 */
function costPattern({ text, number, numberAt, lineBefore }: CostText): RegExp | undefined {
  const digitsAt = numberAt + number.search(/[\d.]/);
  const [before, digits] = [text.slice(0, digitsAt), lettersOf(text.slice(digitsAt, numberAt + number.length))];
  const after = text.slice(numberAt + number.length).slice(0, LONGEST_LABEL);
  const lastWord = /\p{L}+\P{L}*$/u.exec((lineBefore + before).slice(-LONGEST_LABEL))?.[0] ?? '';
  const label = [before.split('\n').at(-1)!, before].find((one) => LETTER.test(one));
  if (label === undefined && LETTER.test(after)) return new RegExp(`(?=${digits}${lettersOf(after)})`, 'gi');
  const words = (label ?? lastWord).slice(-LONGEST_LABEL);
  return LETTER.test(words) ? new RegExp(`${lettersOf(words)}(?=${digits})`, 'gi') : undefined;
}

/** The output with MARK before the number wherever it holds the cost's text; undefined if it holds none. */
export function withCostMarked(bytes: Buffer, cost: CostText): Buffer | undefined {
  const pattern = costPattern(cost);
  if (!pattern) return undefined;
  const raw: View = { text: bytes.toString('latin1'), origins: (positions) => positions };
  const places = new Set<number>();
  for (const read of [raw, rewritten(raw, ESCAPED, unescaped)]) {
    const { text, origins } = rewritten(read, TERMINAL_CODE, () => '');
    const ends = Array.from(text.matchAll(pattern), (match) => match.index + match[0].length);
    for (const place of ends.length > 0 ? origins(ends) : []) places.add(place);
  }
  if (places.size === 0) return undefined;
  const marked = Buffer.allocUnsafe(bytes.length + places.size * MARK.length);
  let [read, written] = [0, 0];
  for (const place of Uint32Array.from(places).sort()) {
    written += bytes.copy(marked, written, read, place);
    written += marked.write(MARK, written);
    read = place;
  }
  bytes.copy(marked, written, read);
  return marked;
}
