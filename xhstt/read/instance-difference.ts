/** Whether two copies are the same instance. Editors and solvers re-wrap lines, and that makes no other instance. */
import { quote } from '../../support/errors.js';
import type { Instance } from '../model.js';
import { parseTree, type XmlElement } from '../xml/tree.js';

type Copy = Pick<Instance, 'xml'>;

/** A role is matched letter for letter against a solution's. No other text depends on its white space. */
function textOf({ name, text }: XmlElement): string {
  return name === 'Role' ? text : text.replace(/[ \t\r\n]+/g, ' ').trim();
}

function tagOf({ name, attributes }: XmlElement): string {
  return `<${[name, ...Object.entries(attributes).map(([key, value]) => `${key}=${quote(value)}`)].join(' ')}>`;
}

/** `path` is the tags that lead to the two elements, which are alike. */
function differenceIn(a: XmlElement, b: XmlElement, path: string): string | undefined {
  if (textOf(a) !== textOf(b)) return `${path} is ${quote(textOf(a))} instead of ${quote(textOf(b))}`;
  for (let at = 0; at < Math.max(a.children.length, b.children.length); at++) {
    const [own, other] = [a.children[at], b.children[at]];
    if (!own) return `${path} lacks ${tagOf(other!)}`;
    if (!other) return `${path} also has ${tagOf(own)}`;
    if (own.name !== other.name || JSON.stringify(own.attributes) !== JSON.stringify(other.attributes)) {
      return `${path} has ${tagOf(own)} instead of ${tagOf(other)}`;
    }
    const difference = differenceIn(own, other, path + tagOf(own));
    if (difference) return difference;
  }
  return undefined;
}

/** The first thing that `copy` has otherwise than `original`, in words. Both have the same Id. */
export function firstDifference(copy: Copy, original: Copy): string | undefined {
  if (copy.xml === original.xml) return undefined;
  return differenceIn(parseTree(copy.xml), parseTree(original.xml), '<Instance>');
}
