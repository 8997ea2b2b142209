/** What the parts of the instance reader share: Ids by kind, checked numbers, and the size limits. */
import { didYouMean, quote } from '../../support/errors.js';
import { LIMITS } from '../limits.js';
import type { Entity } from '../model.js';
import { detach } from '../xml/text.js';
import { child, type XmlElement } from '../xml/tree.js';
import type { Reporter } from './conform.js';

export function unknownId(kind: string, id: string, known: Iterable<string>): string {
  return `There is no ${kind} with the Id ${quote(id)}.${didYouMean(id, known) || ' Correct the reference.'}`;
}

/** The entities of one kind, by Id. */
export class Registry {
  readonly positions = new Map<string, number>();
  readonly entities: Entity[];

  constructor(
    private readonly kind: string,
    readonly elements: readonly XmlElement[],
    private readonly reporter: Reporter,
  ) {
    this.entities = elements.map((element, position) => {
      const id = detach(element.attributes.Id!);
      if (this.positions.has(id))
        throw reporter.fault(element, `The ${kind} Id ${quote(id)} is used twice. Rename one.`);
      this.positions.set(id, position);
      return { id, name: child(element, 'Name')!.text };
    });
  }

  readonly resolve = (reference: XmlElement): number => {
    const id = reference.attributes.Reference!;
    const position = this.positions.get(id);
    if (position === undefined) throw this.reporter.fault(reference, unknownId(this.kind, id, this.positions.keys()));
    return position;
  };

  /** For groups: the members of each, given the references that each member makes. */
  collectMembers(
    members: readonly XmlElement[],
    references: (member: XmlElement) => (XmlElement | undefined)[],
  ): number[][] {
    const groups = this.elements.map((): number[] => []);
    members.forEach((member, position) => {
      for (const reference of references(member)) {
        const group = reference && groups[this.resolve(reference)];
        if (group && group.at(-1) !== position) group.push(position);
      }
    });
    return groups;
  }
}

export type Registries = Record<
  'times' | 'timeGroups' | 'resourceTypes' | 'resourceGroups' | 'resources' | 'eventGroups' | 'events',
  Registry
>;

export class InstanceContext {
  private readonly used = { expandedItems: 0, scoringSteps: 0 };

  constructor(readonly reporter: Reporter) {}

  /** The whole number in the child `name`, or undefined without that child. */
  optionalNumber(parent: XmlElement, name: string, limit: number = LIMITS.number, least = 0): number | undefined {
    const element = child(parent, name);
    if (!element) return undefined;
    const text = element.text.trim();
    if (!/^\d+$/.test(text) || Number(text) < least) {
      const wanted = `a whole number of at least ${least}, in digits only`;
      throw this.reporter.fault(element, `<${name}> must be ${wanted}, not ${quote(text)}.`);
    }
    if (Number(text) > limit) {
      throw this.reporter.fault(
        element,
        `<${name}> ${quote(text)} is over the limit of ${limit}. Use a smaller number.`,
      );
    }
    return Number(text);
  }

  /** For children that the grammar requires. */
  number(parent: XmlElement, name: string, limit?: number, least?: number): number {
    return this.optionalNumber(parent, name, limit, least)!;
  }

  /** Counts towards a limit before the memory or time is spent. */
  charge(limit: 'expandedItems' | 'scoringSteps', where: XmlElement, amount: number): void {
    if ((this.used[limit] += amount) <= LIMITS[limit]) return;
    const what = limit === 'expandedItems' ? 'slots, points and set members' : 'steps to score one solution';
    throw this.reporter.fault(where, `The instance is over the limit of ${LIMITS[limit]} ${what}. Make it smaller.`);
  }
}
