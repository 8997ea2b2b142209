/** Phrases for the descriptions of violations. */
import { list } from '../../support/phrases.js';
import type { Bounds } from '../constraint-model.js';
import type { Entity, Instance } from '../model.js';
import type { Subject } from './violation.js';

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
