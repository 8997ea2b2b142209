import { NONE, type Piece } from '../../model.js';
import { onEvents, type Rule } from '../rule.js';

const untimed = (piece: Piece): boolean => piece.time === NONE;

export const assignTime: Rule<'AssignTime'> = {
  ...onEvents,
  measure(_, event, timetable, deviation) {
    deviation.add(timetable.durationOf(event, untimed));
  },
  explain(_, event, timetable) {
    const { duration } = timetable.instance.events[event]!;
    return [`has no time for ${timetable.durationOf(event, untimed)} of its duration of ${duration}`];
  },
};
