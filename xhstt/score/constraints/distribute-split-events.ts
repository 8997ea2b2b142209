import { count } from '../../../support/phrases.js';
import type { Piece } from '../../model.js';
import { miss } from '../deviation.js';
import { onEvents, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';
import { wanted } from '../words.js';

function lasting(duration: number, pieces: readonly Piece[]): number {
  let amount = 0;
  for (const piece of pieces) if (piece.duration === duration) amount++;
  return amount;
}

export const distributeSplitEvents: Rule<'DistributeSplitEvents'> = {
  ...onEvents,
  measure(constraint, event, timetable, deviation) {
    deviation.add(miss(lasting(constraint.duration, timetable.pieces[event]!), constraint));
  },
  explain(constraint, event, timetable) {
    const pieces = timetable.pieces[event]!;
    const amount = lasting(constraint.duration, pieces);
    return [
      `has ${count(amount, 'piece')} of duration ${constraint.duration} (${wanted(amount, constraint)})`,
      occupiedTimes(pieces),
    ];
  },
};
