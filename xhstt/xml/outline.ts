/**
 * Prepares a well-formed fragment for the parser, which takes as long over a run of white space, or an element without
 * children, as over any other node. They are most of an instance, so the plainest of them are taken out beforehand.
 */
import type { XmlElement } from './element.js';
import { trimEnd } from './text.js';

/** Stands in the outline for one leaf. The reader has refused every text that holds it. */
export const LEAF = '\0';

export interface Outline {
  readonly xml: string;
  /** The elements that were taken out, and where the others start in the fragment. Both are in document order. */
  readonly leaves: readonly XmlElement[];
  readonly offsets: readonly number[];
}

/** Printable ASCII without a quote, "&" or "<", which stands for itself in an attribute and in a text. */
const PLAIN = "[ !#-%'-;=-~]*";
const MARKUP = new RegExp(
  '<!\\[CDATA\\[[^]*?\\]\\]>|<!--[^]*?-->|<\\?[^]*?\\?>' +
    `|(?!^)<([A-Z][A-Za-z]*)(?: Reference="(${PLAIN})" ?/>|>(${PLAIN})</\\1>)[ \\t\\n]*` +
    '|<[^/]',
  'g',
);
const INDENTATION = new RegExp(`>[ \\t\\n]+(?=[<${LEAF}])`, 'g');

export function outlineOf(fragment: string): Outline {
  const leaves: XmlElement[] = [];
  const offsets: number[] = [];
  function standIn({ 0: found, 1: name, 2: reference, 3: text, index: offset }: RegExpExecArray): string {
    if (name !== undefined) {
      const attributes: Record<string, string> = reference === undefined ? {} : { Reference: reference };
      leaves.push({ name, attributes, children: [], text: trimEnd(text ?? ''), offset });
      return LEAF;
    }
    if (found.length === 2) offsets.push(offset);
    if (found.length === 2 || found.startsWith('<![')) return found;
    // Stored hashes were taken with an instruction of under seven characters read as spaces.
    return found.length < 7 ? ' '.repeat(found.length) : '';
  }

  // `replace` gathers all matches in one native call. A worker whose heap fills up there ends the whole process.
  const parts: string[] = [];
  let from = 0;
  for (const match of fragment.matchAll(MARKUP)) {
    parts.push(fragment.slice(from, match.index) + standIn(match));
    from = match.index + match[0].length;
  }
  const xml = parts.join('') + fragment.slice(from);
  return { xml: xml.includes('<![CDATA[') ? xml : xml.replace(INDENTATION, '>'), leaves, offsets };
}
