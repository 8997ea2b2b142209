import { NONE, type Instance } from '../../../xhstt/model.js';
import { constraintsOf } from './search-problem.js';
import type { Splitter } from './splits.js';

/**
 * Partitions the events into sets that will share their pieces and times. Linked events that cannot, such as those
 * of unequal duration, stay apart, and their link is priced like any other constraint.
 */
export function linkedSets(instance: Instance, splitter: Splitter): number[][] {
  const { events, eventGroups } = instance;
  const setOf = events.map((_, event) => [event]);
  const preassigned = (set: number[]): number[] =>
    set.flatMap((event) => events[event]!.slots.map((slot) => slot.resource)).filter((resource) => resource !== NONE);

  function canJoin(a: number[], b: number[], required: boolean): boolean {
    const both = [...a, ...b];
    if (events[a[0]!]!.duration !== events[b[0]!]!.duration) return false;
    if (new Set(both.map((event) => events[event]!.time).filter((time) => time !== NONE)).size > 1) return false;
    if (!required) {
      const taken = new Set(preassigned(a));
      if (preassigned(b).some((resource) => taken.has(resource))) return false;
    }
    return splitter.splitsOf(both).hard <= splitter.splitsOf(a).hard + splitter.splitsOf(b).hard;
  }

  for (const rule of constraintsOf(instance, 'LinkEvents')) {
    for (const group of rule.eventGroups) {
      const [first, ...others] = eventGroups[group]!.members;
      for (const other of others) {
        const [kept, joining] = [setOf[first!]!, setOf[other]!];
        if (kept === joining || !canJoin(kept, joining, rule.required)) continue;
        kept.push(...joining);
        for (const event of joining) setOf[event] = kept;
      }
    }
  }
  return [...new Set(setOf)];
}
