import type { SlotPoint } from '../../constraint-model.js';
import { NONE } from '../../model.js';
import { onSlots, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';
import { ids } from '../words.js';

function unwanted(resource: number, preferred: ReadonlySet<number>): boolean {
  return resource !== NONE && !preferred.has(resource);
}

export const preferResources: Rule<'PreferResources', SlotPoint> = {
  ...onSlots,
  measure({ preferred }, { event, slot }, timetable, deviation) {
    deviation.add(timetable.durationOf(event, (piece) => unwanted(piece.resources[slot]!, preferred)));
  },
  explain({ preferred, role }, { event, slot }, { pieces, instance }) {
    const faulty = pieces[event]!.filter((piece) => unwanted(piece.resources[slot]!, preferred));
    const resources = ids(instance.resources, new Set(faulty.map((piece) => piece.resources[slot]!)));
    return [`has ${resources} as ${role}, which is not preferred`, occupiedTimes(faulty)];
  },
};
