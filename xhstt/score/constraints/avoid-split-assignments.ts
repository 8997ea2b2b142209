import { NONE } from '../../model.js';
import { onEventGroups, type Rule } from '../rule.js';
import { occupiedTimes, type Timetable } from '../timetable.js';
import { ids } from '../words.js';

function resourcesAs(role: string, group: number, timetable: Timetable): Set<number> {
  const resources = new Set<number>();
  for (const piece of timetable.piecesOfGroup(group)) {
    const slot = timetable.instance.events[piece.event]!.slots.findIndex((candidate) => candidate.role === role);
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
    const resources = ids(timetable.instance.resources, resourcesAs(role, group, timetable));
    return [`has its role ${role} split between ${resources}`, occupiedTimes(timetable.piecesOfGroup(group))];
  },
};
