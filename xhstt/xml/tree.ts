/** Builds a small element tree from a well-formed fragment, with fast-xml-parser. */
import { XMLParser } from 'fast-xml-parser';
import type { XmlElement } from './element.js';
import { LEAF, outlineOf } from './outline.js';
import { spellForbidden, trimEnd, unescapeAttribute, unescapeText } from './text.js';

export type { XmlElement };

type ParsedNode = Record<string, unknown>;

// The prefix keeps names such as "__proto__" and "constructor" away from the parser's objects.
const PREFIX = '@';

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: PREFIX,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: '#cdata',
  jPath: false,
});

/** Element names that the parser refuses or alters. None is XHSTT, so a same-length stand-in is unknown as well. */
const RESERVED_NAME = /(<\/?)(?=(?:__\w+__|constructor|prototype|hasOwnProperty|toString|valueOf)[\s/>])./g;

function nameOf(node: ParsedNode): string {
  for (const key in node) if (key !== ':@') return key;
  return '';
}

export function parseTree(fragment: string): XmlElement {
  const { xml, leaves, offsets } = outlineOf(fragment);
  const used = { leaves: 0, offsets: 0 };

  function addText(element: XmlElement, text: string): void {
    let from = 0;
    while (from < text.length) {
      if (text[from] === LEAF) {
        element.children.push(leaves[used.leaves++]!);
        from++;
        continue;
      }
      const leaf = text.indexOf(LEAF, from);
      const run = text.slice(from, leaf < 0 ? undefined : leaf);
      if (element.children.length === 0 || trimEnd(run) !== '') element.text += unescapeText(run);
      from += run.length;
    }
  }

  function toElement(node: ParsedNode, name: string): XmlElement {
    const attributes: Record<string, string> = {};
    const given = node[':@'] as Record<string, string> | undefined;
    for (const key in given) attributes[key === '@__proto__' ? key : key.slice(1)] = unescapeAttribute(given[key]!);
    const element: XmlElement = { name, attributes, children: [], text: '', offset: offsets[used.offsets++]! };
    for (const child of node[name] as ParsedNode[]) {
      const childName = nameOf(child);
      if (childName === '#text') addText(element, child[childName] as string);
      else if (childName !== '#cdata') element.children.push(toElement(child, childName));
      else element.text += spellForbidden((child[childName] as { '#text'?: string }[])[0]?.['#text'] ?? '');
    }
    element.text = trimEnd(element.text);
    return element;
  }

  const [root] = parser.parse(xml.replace(RESERVED_NAME, '$1X')) as [ParsedNode];
  return toElement(root, nameOf(root));
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((element) => element.name === name);
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((element) => element.name === name) ?? [];
}

/** The children of a wrapper such as `<Times>`, which may be absent. */
export function wrapped(parent: XmlElement | undefined, wrapper: string): XmlElement[] {
  return child(parent, wrapper)?.children ?? [];
}
