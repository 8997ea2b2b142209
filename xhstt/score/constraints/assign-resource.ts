import { count } from '../../../support/phrases.js';
import type { SlotPoint } from '../../constraint-model.js';
import { NONE } from '../../model.js';
import { onSlots, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';

export const assignResource: Rule<'AssignResource', SlotPoint> = {
  ...onSlots,
  measure(_, { event, slot }, timetable, deviation) {
    deviation.add(timetable.durationOf(event, (piece) => piece.resources[slot] === NONE));
  },
  explain({ role }, { event, slot }, timetable) {
    const unfilled = timetable.pieces[event]!.filter((piece) => piece.resources[slot] === NONE);
    const duration = timetable.durationOf(event, (piece) => unfilled.includes(piece));
    return [`has no resource as ${role} for ${count(duration, 'time')}`, occupiedTimes(unfilled)];
  },
};
