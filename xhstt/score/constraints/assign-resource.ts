import type { SlotPoint } from '../../constraint-model.js';
import { NONE } from '../../model.js';
import { onSlots, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';
import { inRole, slotType } from '../words.js';

export const assignResource: Rule<'AssignResource', SlotPoint> = {
  ...onSlots,
  measure(_, { event, slot }, timetable, deviation) {
    deviation.add(timetable.durationOf(event, (piece) => piece.resources[slot] === NONE));
  },
  explain(_, point, timetable) {
    const { event, slot } = point;
    const { instance } = timetable;
    const unfilled = timetable.pieces[event]!.filter((piece) => piece.resources[slot] === NONE);
    const duration = timetable.durationOf(event, (piece) => unfilled.includes(piece));
    const whole = instance.events[event]!.duration;
    const part = duration < whole ? ` for ${duration} of its ${whole} times` : '';
    return [`has no ${slotType(instance, point)} assigned${inRole(instance, point)}${part}`, occupiedTimes(unfilled)];
  },
};
