import { count } from '../../../support/phrases.js';
import type { EventPair } from '../../constraint-model.js';
import { NONE } from '../../model.js';
import { miss } from '../deviation.js';
import type { Rule } from '../rule.js';
import { occupiedTimes, type Timetable } from '../timetable.js';
import { wanted } from '../words.js';

/** The times between the end of the first event and the start of the second; undefined if a piece has no time. */
function gap({ first, second }: EventPair, { pieces }: Timetable): number | undefined {
  const [before, after] = [pieces[first]!, pieces[second]!];
  if ([...before, ...after].some((piece) => piece.time === NONE)) return undefined;
  return Math.min(...after.map(({ time }) => time)) - Math.max(...before.map(({ time, duration }) => time + duration));
}

export const orderEvents: Rule<'OrderEvents', EventPair> = {
  points: (constraint) => constraint.pairs,
  subject: ({ first }) => ({ kind: 'events', index: first }),
  measure(_, pair, timetable, deviation) {
    const separation = gap(pair, timetable);
    if (separation !== undefined) deviation.add(miss(separation, pair.separation));
  },
  explain(_, pair, timetable) {
    const separation = gap(pair, timetable)!;
    const second = timetable.instance.events[pair.second]!.id;
    const when = `${count(Math.abs(separation), 'time')} ${separation < 0 ? 'after' : 'before'}`;
    const times = occupiedTimes([...timetable.pieces[pair.first]!, ...timetable.pieces[pair.second]!]);
    return [`ends ${when} ${second} starts (a gap of ${wanted(separation, pair.separation)})`, times];
  },
};
