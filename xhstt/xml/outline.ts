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
  const xml = fragment.replace(
    MARKUP,
    (found, name: string | undefined, reference: string | undefined, text: string | undefined, offset: number) => {
      if (name !== undefined) {
        const attributes: Record<string, string> = reference === undefined ? {} : { Reference: reference };
        leaves.push({ name, attributes, children: [], text: trimEnd(text ?? ''), offset });
        return LEAF;
      }
      if (found.length === 2) offsets.push(offset);
      if (found.length === 2 || found.startsWith('<![')) return found;
      // Stored hashes were taken with an instruction of under seven characters read as spaces.
      return found.length < 7 ? ' '.repeat(found.length) : '';
    },
  );
  return { xml: xml.includes('<![CDATA[') ? xml : xml.replace(INDENTATION, '>'), leaves, offsets };
}
