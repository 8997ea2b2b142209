import { NONE, type Event } from '../../model.js';
import { onEventGroups, type Rule } from '../rule.js';
import { occupiedTimes, type Timetable } from '../timetable.js';
import { ids, inRole, slotType } from '../words.js';

const slotAs = (role: string, { slots }: Event): number => slots.findIndex((slot) => slot.role === role);

function resourcesAs(role: string, group: number, timetable: Timetable): Set<number> {
  const resources = new Set<number>();
  for (const piece of timetable.piecesOfGroup(group)) {
    const slot = slotAs(role, timetable.instance.events[piece.event]!);
    resources.add(piece.resources[slot]!);
  }
  resources.delete(NONE);
  return resources;
}

export const avoidSplitAssignments: Rule<'AvoidSplitAssignments'> = {
  ...onEventGroups,
  measure({ role }, group, timetable, deviation) {
    deviation.add(resourcesAs(role, group, timetable).size - 1);
  },
  explain({ role }, group, timetable) {
    const { instance } = timetable;
    const event = instance.eventGroups[group]!.members[0]!;
    const point = { event, slot: slotAs(role, instance.events[event]!) };
    const resources = ids(instance.resources, resourcesAs(role, group, timetable));
    const words = `has more than one ${slotType(instance, point)}${inRole(instance, point)}: ${resources}`;
    return [words, occupiedTimes(timetable.piecesOfGroup(group))];
  },
};
