/**
 * Walks a document tag by tag and holds it to XML's well-formedness rules. fast-xml-parser, which builds the trees,
 * does neither: it takes whole strings only, and accepts a truncated or mismatched document.
 */
import { quote, type InputError } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';
import { LIMITS } from '../limits.js';
import type { Fragment, Position } from './fragment.js';
import { detach, findBadReference } from './text.js';
import { TextWindow } from './window.js';

export interface StartTag {
  readonly name: string;
  /** The tag's own text. */
  readonly xml: string;
  readonly empty: boolean;
}

const NAME = '[A-Za-z_:\\u00c0-\\ufffd][\\w.:\\u00b7-\\ufffd-]{0,200}';
const SPACE = '[ \\t\\n]';
const ATTRIBUTE = `${SPACE}+(${NAME})${SPACE}*=${SPACE}*(?:"[^"<]*"|'[^'<]*')`;
const START_TAG = new RegExp(`<(${NAME})((?:${ATTRIBUTE}){0,${LIMITS.attributes}})${SPACE}*(/?)>`, 'y');
const END_TAG = new RegExp(`</(${NAME})${SPACE}*>`, 'y');
const ATTRIBUTES = new RegExp(ATTRIBUTE, 'g');
const BLANK = /[ \t\n]*/y;
const SKIPPED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

export class Scanner extends TextWindow {
  private readonly open: string[] = [];

  /** Moves to the next child of the open element, and marks its start. Undefined once that element has closed. */
  nextChild(): StartTag | undefined {
    for (;;) {
      this.skipBlank();
      if (this.at === this.text.length) {
        if (this.open.length > 0) throw this.truncated();
        return undefined;
      }
      this.lookAhead(10);
      if (this.text[this.at] !== '<' || this.text.startsWith('<![CDATA[', this.at)) throw this.strayText();
      const tag = this.readMarkup();
      if (tag !== 'skipped') return tag === 'end' ? undefined : tag;
    }
  }

  /** Reads to the end of the element that `tag` has just opened, and gives all of it. */
  readElement(tag: StartTag): Fragment {
    const depth = this.open.length;
    for (let tags = 0, text = 0; !tag.empty && this.open.length >= depth; tags++) {
      const next = this.find('<');
      if (next < 0) throw this.truncated();
      if (next > this.at) this.checkReferences(this.text.slice(this.at, next), this.at);
      if ((text += next - this.at) > LIMITS.textCharacters || tags > LIMITS.tags) {
        const limits = `${LIMITS.tags} tags, or of ${formatBytes(LIMITS.textCharacters)} for one text`;
        throw this.fault(`This <${tag.name}> is over the limit of ${limits}. Make it smaller.`, this.mark);
      }
      this.at = next;
      if (this.readMarkup() !== 'skipped') text = 0;
    }
    return this.marked();
  }

  /** Takes the open element as read up to and including its end tag, by a caller that has checked it. */
  closeElement(): Fragment {
    this.open.pop();
    return this.marked();
  }

  /** Where the tag that `nextChild` returned last starts. */
  get tagPosition(): Position {
    return this.markPosition;
  }

  private skipBlank(): void {
    this.release();
    do {
      BLANK.lastIndex = this.at;
      BLANK.test(this.text);
      this.at = BLANK.lastIndex;
    } while (this.at === this.text.length && this.extend());
    this.release();
  }

  private readMarkup(): StartTag | 'end' | 'skipped' {
    this.lookAhead(10);
    const second = this.text[this.at + 1];
    if (second === '/') return this.readEndTag();
    if (second !== '!' && second !== '?') return this.readStartTag();
    const [opener, closer] = SKIPPED.find(([start]) => this.text.startsWith(start, this.at)) ?? [];
    if (!opener) return this.skipDoctype();
    const end = this.find(closer, opener.length);
    if (end < 0) throw this.fault(`This ${opener} is never closed by ${closer}. Is the file truncated?`);
    this.at = end + closer.length;
    return 'skipped';
  }

  private skipDoctype(): 'skipped' {
    const end = this.find('>');
    const declaration = this.text.slice(this.at, end);
    if (end < 0 || this.open.length > 0 || !declaration.startsWith('<!DOCTYPE')) throw this.malformedTag();
    if (declaration.includes('[')) {
      throw this.fault('A DOCTYPE with its own definitions is refused: entities are never expanded. Remove it.');
    }
    this.at = end + 1;
    return 'skipped';
  }

  private match(pattern: RegExp): RegExpExecArray {
    for (;;) {
      pattern.lastIndex = this.at;
      const match = pattern.exec(this.text);
      if (match) return match;
      if (this.text.includes('<', this.at + 1)) throw this.malformedTag();
      if (!this.extend()) throw this.text.includes('>', this.at) ? this.malformedTag() : this.truncated();
    }
  }

  private readStartTag(): StartTag {
    const match = this.match(START_TAG);
    const [xml, name = '', attributes = '', , slash] = match;
    if (attributes !== '') this.checkAttributes(attributes, this.at + 1 + name.length);
    if (!slash && this.open.push(name) > LIMITS.nesting) {
      throw this.fault(`Elements are nested deeper than the limit of ${LIMITS.nesting}. Are end tags missing?`);
    }
    this.at += xml.length;
    return { name, xml, empty: slash === '/' };
  }

  private readEndTag(): 'end' {
    const [xml, name = ''] = this.match(END_TAG);
    const expected = this.open.pop();
    if (name !== expected) {
      const instead = expected === undefined ? 'no element is open' : `</${expected}> was expected`;
      throw this.fault(`Found </${name}> where ${instead}. Make the tags match.`);
    }
    this.at += xml.length;
    return 'end';
  }

  private checkAttributes(attributes: string, offset: number): void {
    this.checkReferences(attributes, offset);
    if (attributes.indexOf('=') === attributes.lastIndexOf('=')) return;
    const names = [...attributes.matchAll(ATTRIBUTES)].map((match) => match[1]);
    const repeated = names.find((name, index) => names.indexOf(name) < index);
    if (repeated) throw this.fault(`The attribute ${repeated} is given twice. Keep one.`);
  }

  private checkReferences(text: string, offset: number): void {
    const bad = text.includes('&') ? findBadReference(text) : -1;
    if (bad < 0) return;
    const found = quote(/^&[^\s<"']{0,20}?(;|(?=[\s<"'])|$)/.exec(text.slice(bad, bad + 30))?.[0] ?? '&');
    throw this.fault(
      `${found} is not an XML character reference. Write "&" as &amp;, others as themselves.`,
      offset + bad,
    );
  }

  private excerpt(): string {
    return quote(detach(this.text.slice(this.at, this.at + 60)).split('\n')[0]!);
  }

  private strayText(): InputError {
    const parent = this.open.at(-1);
    const where = parent ? `inside <${parent}>, which holds only elements` : 'outside any element';
    return this.fault(
      `The text ${this.excerpt()} stands ${where}. ${parent ? 'Remove it' : 'Check that this is an XHSTT archive'}.`,
    );
  }

  private malformedTag(): InputError {
    return this.fault(`The tag at ${this.excerpt()} is not well-formed XML. Check its quotes and brackets.`);
  }

  private truncated(): InputError {
    const inside = this.open.length > 0 ? `<${this.open.at(-1)}>` : 'a tag';
    return this.fault(`The file ends inside ${inside}: it is truncated. Get or write it again.`, this.text.length);
  }
}
