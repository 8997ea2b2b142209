import { NONE, type Instance } from '../../../xhstt/model.js';

/**
 * Twins are resources, typically students, that attend the same sets of linked events under the same constraints, so
 * that one can be priced for all. Gives, by resource, how many it stands for.
 */
export function countTwins(instance: Instance, linkedSets: readonly (readonly number[])[]): number[] {
  const traits = instance.resources.map((): (number | string)[] => []);
  const openTypes = new Set<number>();
  linkedSets.forEach((events, set) => {
    for (const { resource, type } of events.flatMap((event) => instance.events[event]!.slots)) {
      if (resource === NONE) openTypes.add(type);
      else traits[resource]!.push(set);
    }
  });
  instance.constraints.forEach((rule, position) => {
    if (!('resources' in rule)) return;
    for (const resource of rule.resources) {
      traits[resource]!.push(rule.type === 'LimitWorkload' ? `own ${resource}` : `rule ${position}`);
    }
  });
  const copies = traits.map(() => 0);
  const firstWith = new Map<string, number>();
  instance.resources.forEach(({ type }, resource) => {
    const key = openTypes.has(type) ? `own ${resource}` : traits[resource]!.join();
    if (!firstWith.has(key)) firstWith.set(key, resource);
    copies[firstWith.get(key)!]!++;
  });
  return copies;
}
