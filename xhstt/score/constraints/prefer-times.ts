import type { ConstraintOf } from '../../constraint-model.js';
import { NONE, type Piece } from '../../model.js';
import { onEvents, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';
import { ids } from '../words.js';

/** Preassigned events are charged too: the specification exempts them, but HSEval does not. */
function misplaced(piece: Piece, { duration, preferred }: ConstraintOf<'PreferTimes'>): boolean {
  return piece.time !== NONE && (duration === undefined || piece.duration === duration) && !preferred.has(piece.time);
}

export const preferTimes: Rule<'PreferTimes'> = {
  ...onEvents,
  measure(constraint, event, timetable, deviation) {
    deviation.add(timetable.durationOf(event, (piece) => misplaced(piece, constraint)));
  },
  explain(constraint, event, { pieces, instance }) {
    const faulty = pieces[event]!.filter((piece) => misplaced(piece, constraint));
    const starts = faulty.map((piece) => piece.time);
    return [`starts at ${ids(instance.times, starts)}, which is not preferred`, occupiedTimes(faulty)];
  },
};
