/** Holds an element to the grammar. What leaves no doubt is put into strict form and noted; the rest is an error. */
import { distance } from 'fastest-levenshtein';
import { didYouMean, InputError, quote, type OnNote } from '../../support/errors.js';
import { locate, type Fragment } from '../xml/fragment.js';
import { parseTree, type XmlElement } from '../xml/tree.js';
import { XESTT_NAMES, type Rule } from './grammar.js';

/** Where faults and notes about one fragment go. */
export class Reporter {
  private readonly noted = new Set<string>();

  constructor(
    private readonly fragment: Fragment,
    private readonly onNote: OnNote,
  ) {}

  get hasNotes(): boolean {
    return this.noted.size > 0;
  }

  fault(where: Pick<XmlElement, 'offset'>, problem: string): InputError {
    return new InputError(problem, locate(this.fragment, where.offset));
  }

  /** Each kind is noted once, at its first place. */
  note(where: Pick<XmlElement, 'offset'>, what: string): void {
    if (this.noted.has(what)) return;
    this.noted.add(what);
    this.onNote({ message: `${what}; HSEval would not accept this.`, place: locate(this.fragment, where.offset) });
  }
}

/** Near enough to be a slip. An ending that many names share makes none of them nearer. */
function isNear(given: string, known: string): boolean {
  const [a, b] = [given, known].map((name) => name.toLowerCase().replace(/(?<=.)(constraint|groups?)$/, '')) as [
    string,
    string,
  ];
  return Math.min(distance(a, b), distance(given.toLowerCase(), known.toLowerCase())) <= Math.max(2, b.length / 5);
}

export function unknownName(
  kind: 'element' | 'attribute',
  name: string,
  parent: string,
  known: Iterable<string>,
): string {
  const shown = kind === 'element' ? `<${name}>` : `The attribute ${name}`;
  if (XESTT_NAMES.has(name) || XESTT_NAMES.has(`${parent}/${name}`)) {
    return `${shown} belongs to XESTT, the employee-scheduling extension, which is not supported. Use plain XHSTT.`;
  }
  const hint = didYouMean(
    name,
    [...known].filter((other) => isNear(name, other)),
  );
  if (parent !== 'Constraints' || kind !== 'element')
    return `${shown} is not known in <${parent}>.${hint || ' Remove it.'}`;
  if (hint) return `${shown} is not a known constraint type.${hint}`;
  return `${shown} is not a known constraint type: it is no part of XHSTT, and may come from an extension. Remove it, or use the instance in plain XHSTT.`;
}

export function conformAttributes(element: XmlElement, rule: Rule, reporter: Reporter): void {
  const { attributes, name } = element;
  let count = 0;
  for (const key in attributes) {
    if (Object.hasOwn(rule.attributes, key)) count++;
    else if (/^(xmlns(:|$)|xsi:)/.test(key)) {
      reporter.note(element, `<${name}> has a namespace or schema attribute`);
      delete attributes[key];
    } else throw reporter.fault(element, unknownName('attribute', key, name, Object.keys(rule.attributes)));
  }
  for (const key in rule.attributes) {
    if (rule.attributes[key] === 'required' && attributes[key] === undefined) {
      throw reporter.fault(element, `<${name}> lacks its ${key} attribute. Add it.`);
    }
  }
  if (count < 2) return;
  const order = Object.keys(rule.attributes);
  if (Object.keys(attributes)[0] === order[0]) return;
  reporter.note(element, `The attributes of <${name}> are out of order`);
  element.attributes = Object.fromEntries(order.map((key) => [key, attributes[key]!]));
}

/** Checks the children of one element as they come, so that it serves trees and streams alike. */
export class ChildChecker {
  disordered = false;
  private seen = 0;
  private latest = -1;

  constructor(
    private readonly parent: string,
    private readonly rule: Rule,
  ) {}

  accept(child: Pick<XmlElement, 'name' | 'offset'>, reporter: Reporter): Rule {
    const { parent, rule } = this;
    const known = rule.children.get(child.name);
    if (!known) throw reporter.fault(child, unknownName('element', child.name, parent, rule.children.keys()));
    if (known.occurs !== 'many' && this.seen & (1 << known.order)) {
      throw reporter.fault(child, `<${parent}> has a second <${child.name}>. Keep one.`);
    }
    this.seen |= 1 << known.order;
    if (known.order >= this.latest) this.latest = known.order;
    else {
      this.disordered = true;
      reporter.note(child, `<${child.name}> is out of order in <${parent}>`);
    }
    return known.rule;
  }

  /** Calls `supply` for each absent child that can be taken as empty. */
  finish(parent: Pick<XmlElement, 'offset'>, reporter: Reporter, supply?: (name: string, rule: Rule) => void): void {
    for (const [name, { occurs, order, rule }] of this.rule.children) {
      if (this.seen & (1 << order)) continue;
      if (occurs === 'required') throw reporter.fault(parent, `<${this.parent}> lacks <${name}>. Add it.`);
      if (occurs !== 'expected') continue;
      reporter.note(parent, `<${this.parent}> lacks <${name}>`);
      supply?.(name, rule);
    }
  }
}

function blankElement(name: string, rule: Rule, offset: number): XmlElement {
  const expected = [...rule.children].filter(([, { occurs }]) => occurs === 'expected');
  const children = expected.map(([childName, child]) => blankElement(childName, child.rule, offset));
  return { name, attributes: {}, children, text: '', offset };
}

function conform(element: XmlElement, rule: Rule, reporter: Reporter): void {
  conformAttributes(element, rule, reporter);
  if (rule.content === 'elements' && element.text !== '') {
    throw reporter.fault(element, `<${element.name}> cannot hold the text ${quote(element.text.trim())}. Remove it.`);
  }
  if (element.name === 'Required' && /^\s*(true|false)$/i.test(element.text) && !/^[a-z]+$/.test(element.text)) {
    reporter.note(element, '<Required> is not spelled exactly true or false');
    element.text = element.text.trim().toLowerCase();
  }
  if (element.children.length === 0 && rule.children.size === 0) return;
  const checker = new ChildChecker(element.name, rule);
  for (const child of element.children) conform(child, checker.accept(child, reporter), reporter);
  const given = element.children.length;
  checker.finish(element, reporter, (name, lacking) =>
    element.children.push(blankElement(name, lacking, element.offset)),
  );
  if (!checker.disordered && element.children.length === given) return;
  element.children.sort((a, b) => rule.children.get(a.name)!.order - rule.children.get(b.name)!.order);
}

/** The fragment as a tree in strict form. */
export function readTree(fragment: Fragment, rule: Rule, reporter: Reporter): XmlElement {
  const tree = parseTree(fragment.xml);
  conform(tree, rule, reporter);
  return tree;
}
