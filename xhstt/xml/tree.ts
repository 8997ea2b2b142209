/** Builds a small element tree from a well-formed fragment, with fast-xml-parser. */
import { XMLParser } from 'fast-xml-parser';
import { spellForbidden, trimEnd, unescapeAttribute, unescapeText } from './text.js';

export interface XmlElement {
  readonly name: string;
  /** In document order. */
  attributes: Record<string, string>;
  children: XmlElement[];
  /** Without trailing white space. */
  text: string;
  /** Where the element starts in its fragment. */
  readonly offset: number;
}

type ParsedNode = Record<string | symbol, unknown>;

// The prefix keeps names such as "__proto__" and "constructor" away from the parser's objects.
const PREFIX = '@';
const METADATA = XMLParser.getMetaDataSymbol() as unknown as symbol;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: PREFIX,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: '#cdata',
  captureMetaData: true,
  jPath: false,
});

/** Element names that the parser refuses or alters. None is XHSTT, so a same-length stand-in is unknown as well. */
const RESERVED_NAME = /(<\/?)(?=(?:__\w+__|constructor|prototype|hasOwnProperty|toString|valueOf)[\s/>])./g;
const CDATA_COMMENT_OR_INSTRUCTION = /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>/g;

/** The parser ends a processing instruction by rules of its own; a comment of equal length is safely skipped. */
function withoutInstructions(xml: string): string {
  if (!xml.includes('<?')) return xml;
  const blank = (length: number): string => (length < 7 ? ' '.repeat(length) : `<!--${' '.repeat(length - 7)}-->`);
  return xml.replace(CDATA_COMMENT_OR_INSTRUCTION, (found) => (found[1] === '?' ? blank(found.length) : found));
}

function nameOf(node: ParsedNode): string {
  for (const key in node) if (key !== ':@') return key;
  return '';
}

function toElement(node: ParsedNode, name: string): XmlElement {
  const attributes: Record<string, string> = {};
  const given = node[':@'] as Record<string, string> | undefined;
  for (const key in given) attributes[key === '@__proto__' ? key : key.slice(1)] = unescapeAttribute(given[key]!);
  const children: XmlElement[] = [];
  let text = '';
  for (const child of node[name] as ParsedNode[]) {
    const plain = child['#text'] as string | undefined;
    if (plain !== undefined) {
      if (children.length === 0 || trimEnd(plain) !== '') text += unescapeText(plain);
      continue;
    }
    const childName = nameOf(child);
    if (childName !== '#cdata') children.push(toElement(child, childName));
    else text += spellForbidden((child[childName] as { '#text'?: string }[])[0]?.['#text'] ?? '');
  }
  const { startIndex } = node[METADATA] as { startIndex: number };
  return { name, attributes, children, text: trimEnd(text), offset: startIndex };
}

export function parseTree(xml: string): XmlElement {
  const [root] = parser.parse(withoutInstructions(xml).replace(RESERVED_NAME, '$1X')) as [ParsedNode];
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
