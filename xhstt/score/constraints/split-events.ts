import { count, list } from '../../../support/phrases.js';
import { miss } from '../deviation.js';
import { onEvents, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';
import { wanted } from '../words.js';

export const splitEvents: Rule<'SplitEvents'> = {
  ...onEvents,
  measure({ durations, amount }, event, timetable, deviation) {
    const pieces = timetable.pieces[event]!;
    let total = miss(pieces.length, amount);
    for (const piece of pieces) if (miss(piece.duration, durations) > 0) total++;
    deviation.add(total);
  },
  explain({ durations, amount }, event, timetable) {
    const pieces = timetable.pieces[event]!;
    const faults = pieces
      .filter(({ duration }) => miss(duration, durations) > 0)
      .map(({ duration }) => `a piece of duration ${duration} (${wanted(duration, durations)})`);
    if (miss(pieces.length, amount) > 0)
      faults.unshift(`${count(pieces.length, 'piece')} (${wanted(pieces.length, amount)})`);
    return [`has ${list(faults)}`, occupiedTimes(pieces)];
  },
};
