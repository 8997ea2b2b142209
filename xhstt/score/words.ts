/** Phrases for the descriptions of violations. */
import { list } from '../../support/phrases.js';
import type { Bounds, SlotPoint } from '../constraint-model.js';
import type { Entity, Instance } from '../model.js';
import type { Subject } from './violation.js';

export function ids(entities: readonly Entity[], positions: Iterable<number>): string {
  return list([...positions].map((position) => entities[position]!.id));
}

/** The bound that `value` breaks. */
export function wanted(value: number, { minimum, maximum }: Bounds): string {
  return value < minimum ? `at least ${minimum} wanted` : `at most ${maximum} wanted`;
}

function typeName({ resourceTypes }: Instance, type: number): string {
  const { name, id } = resourceTypes[type]!;
  return (name.trim() || id).toLowerCase();
}

export function nameSubject(instance: Instance, { kind, index }: Subject): string {
  const { id } = instance[kind][index]!;
  if (kind !== 'resources') return `${kind === 'events' ? 'event' : 'event group'} ${id}`;
  return `${typeName(instance, instance.resources[index]!.type)} ${id}`;
}

export function slotType(instance: Instance, { event, slot }: SlotPoint): string {
  return typeName(instance, instance.events[event]!.slots[slot]!.type);
}

/** A role is often a mere number, so it is named only where the event has several resources of the slot's type. */
export function inRole({ events }: Instance, { event, slot }: SlotPoint): string {
  const { slots } = events[event]!;
  const { type, role } = slots[slot]!;
  return slots.filter((other) => other.type === type).length > 1 ? ` in the role "${role}"` : '';
}
