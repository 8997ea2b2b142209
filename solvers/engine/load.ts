import { NONE, type Piece, type Solution } from '../../xhstt/model.js';
import { rulesByPoint } from './formulation/search-problem.js';
import type { Timetable } from './priced-timetable.js';

/** Of an event's pieces, the one that a meet of its unit stands for most nearly. */
function counterpart(own: readonly Piece[], model: Piece, position: number): Piece {
  const running = (piece: Piece): boolean => piece.time <= model.time && model.time < piece.time + piece.duration;
  return own[position]?.time === model.time ? own[position] : (own.find(running) ?? own[0]!);
}

/** Makes a timetable hold a solution. Where that parts the events of a unit, they follow the first of them. */
export function load(timetable: Timetable, { pieces }: Solution): void {
  const { instance, units, firstTask } = timetable.problem;
  const inOrder = pieces.toSorted((a, b) => a.time - b.time || a.duration - b.duration);
  const piecesOf = rulesByPoint(instance.events.length, inOrder, (piece) => [piece.event]);
  for (const { events, time, duration, firstMeet, slots } of units) {
    const leader = events.find((event) => instance.events[event]!.time === time)!;
    const models = piecesOf[leader]!;
    for (let at = 0; at < duration; at++) {
      timetable.edit(firstMeet + at, models[at]?.time ?? NONE, models[at]?.duration ?? 0);
    }
    timetable.priceEvents();
    timetable.pricePreassigned();
    timetable.liftTasks();
    models.forEach((model, at) => {
      for (const { position, event, eventSlot } of slots) {
        const { resources } = counterpart(piecesOf[event]!, model, at);
        timetable.fill(firstTask[firstMeet + at]! + position, resources[eventSlot]!);
      }
    });
    timetable.commit();
  }
}
