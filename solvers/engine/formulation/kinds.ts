import { NONE, type Instance } from '../../../xhstt/model.js';

/**
 * Many schools list each lesson of a course as an event of its own. Gives each set of linked events a number, which
 * is equal for sets that no constraint can tell apart: exchanging their times is no move at all.
 */
export function findKinds(instance: Instance, linkedSets: readonly (readonly number[])[]): number[] {
  const { events, eventGroups, constraints } = instance;
  const traits = events.map(({ duration, time, slots }) => [
    `${duration} ${time}`,
    ...slots.map(({ resource, type, workload }) => (resource === NONE ? `open ${type} ${workload}` : `${resource}`)),
  ]);
  const setOf = new Map(linkedSets.flatMap((set) => set.map((event) => [event, set])));
  constraints.forEach((rule, position) => {
    const mark = (event: number, point: number): void => void traits[event]!.push(`${position}:${point}`);
    if ('events' in rule) for (const event of rule.events) mark(event, 0);
    if ('slots' in rule) for (const { event, slot } of rule.slots) mark(event, slot);
    if ('pairs' in rule)
      for (const { first, second } of rule.pairs) for (const event of [first, second]) mark(event, event);
    for (const group of 'eventGroups' in rule ? rule.eventGroups : []) {
      const { members } = eventGroups[group]!;
      const holds = rule.type === 'LinkEvents' && members.every((event) => setOf.get(event) === setOf.get(members[0]!));
      if (!holds) for (const event of members) mark(event, group);
    }
  });
  const kinds = new Map<string, number>();
  return linkedSets.map((set) => {
    const key = set
      .map((event) => traits[event]!.join())
      .sort()
      .join(';');
    if (!kinds.has(key)) kinds.set(key, kinds.size);
    return kinds.get(key)!;
  });
}
