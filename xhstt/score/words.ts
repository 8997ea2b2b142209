/** Phrases for the descriptions of violations. */
import type { Bounds } from '../constraint-model.js';
import type { Entity, Instance } from '../model.js';
import type { Subject } from './violation.js';

const LONGEST_LIST = 12;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function list(items: readonly string[]): string {
  const more = items.length - LONGEST_LIST;
  return items.slice(0, LONGEST_LIST).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function ids(entities: readonly Entity[], positions: Iterable<number>): string {
  return list([...positions].map((position) => entities[position]!.id));
}

/** The bound that `value` breaks. */
export function wanted(value: number, { minimum, maximum }: Bounds): string {
  return value < minimum ? `at least ${minimum} wanted` : `at most ${maximum} wanted`;
}

export function nameSubject(instance: Instance, { kind, index }: Subject): string {
  const { id } = instance[kind][index]!;
  if (kind !== 'resources') return `${kind === 'events' ? 'event' : 'event group'} ${id}`;
  const type = instance.resourceTypes[instance.resources[index]!.type]!;
  return `${(type.name.trim() || type.id).toLowerCase()} ${id}`;
}
