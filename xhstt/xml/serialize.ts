import { escapeAttribute, escapeText } from './text.js';

/** An element to be written. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly XmlNode[];
  readonly text: string;
}

export type XmlChildren = readonly (XmlNode | false | undefined)[];

/** An element with text or with children; `false` and `undefined` stand for optional children left out. */
export function element(
  name: string,
  content: string | number | XmlChildren = '',
  attributes: Readonly<Record<string, string>> = {},
): XmlNode {
  if (typeof content !== 'object') return { name, attributes, children: [], text: String(content) };
  return { name, attributes, children: content.filter((child) => !!child), text: '' };
}

export function reference(name: string, id: string, children: XmlChildren = []): XmlNode {
  return element(name, children, { Reference: id });
}

/** One element to a line. Stored instance hashes are taken over this text, so its form must never change. */
export function serialize({ name, attributes, children, text }: XmlNode, indent = ''): string {
  let xml = `${indent}<${name}`;
  for (const key in attributes) xml += ` ${key}="${escapeAttribute(attributes[key]!)}"`;
  if (children.length === 0) return text === '' ? `${xml}/>\n` : `${xml}>${escapeText(text)}</${name}>\n`;
  xml += '>\n';
  for (const child of children) xml += serialize(child, `${indent}\t`);
  return `${xml}${indent}</${name}>\n`;
}
