import { NONE, type Instance } from '../../../xhstt/model.js';
import { range, tally } from './search-problem.js';

/**
 * Twins are resources, typically students, that attend the same sets of linked events under the same constraints, so
 * that one can be priced for all. Gives the resources that are priced, and how many each stands for.
 */
export function countTwins(instance: Instance, linkedSets: readonly (readonly number[])[]): Map<number, number> {
  const traits = instance.resources.map((): { sets: number[]; rules: number[] } => ({ sets: [], rules: [] }));
  const openTypes = new Set<number>();
  linkedSets.forEach((events, set) => {
    for (const { resource, type } of events.flatMap((event) => instance.events[event]!.slots)) {
      if (resource === NONE) openTypes.add(type);
      else traits[resource]!.sets.push(set);
    }
  });
  const withWorkload = new Set<number>();
  instance.constraints.forEach((rule, position) => {
    for (const resource of 'resources' in rule ? rule.resources : []) {
      traits[resource]!.rules.push(position);
      if (rule.type === 'LimitWorkload') withWorkload.add(resource);
    }
  });
  const firstWith = new Map<string, number>();
  function firstTwinOf(resource: number): number {
    if (openTypes.has(instance.resources[resource]!.type) || withWorkload.has(resource)) return resource;
    const { sets, rules } = traits[resource]!;
    const key = `${sets.join()} under ${rules.join()}`;
    if (!firstWith.has(key)) firstWith.set(key, resource);
    return firstWith.get(key)!;
  }
  return tally(range(instance.resources.length).map(firstTwinOf));
}
