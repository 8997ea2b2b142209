import type { SlotPoint } from '../../constraint-model.js';
import { NONE } from '../../model.js';
import { onSlots, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';
import { ids, inRole, slotType } from '../words.js';

function unwanted(resource: number, preferred: ReadonlySet<number>): boolean {
  return resource !== NONE && !preferred.has(resource);
}

export const preferResources: Rule<'PreferResources', SlotPoint> = {
  ...onSlots,
  measure({ preferred }, { event, slot }, timetable, deviation) {
    deviation.add(timetable.durationOf(event, (piece) => unwanted(piece.resources[slot]!, preferred)));
  },
  explain({ preferred }, point, { pieces, instance }) {
    const { event, slot } = point;
    const faulty = pieces[event]!.filter((piece) => unwanted(piece.resources[slot]!, preferred));
    const resources = ids(instance.resources, new Set(faulty.map((piece) => piece.resources[slot]!)));
    const assigned = `${slotType(instance, point)} ${resources}${inRole(instance, point)}`;
    return [`has ${assigned}, which is not preferred`, occupiedTimes(faulty)];
  },
};
