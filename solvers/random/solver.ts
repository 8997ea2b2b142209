/** The baseline: every lesson lasts one time, and times and resources are drawn with no look at the constraints. */
import { NONE, type Instance, type Piece } from '../../xhstt/model.js';
import { finishedSearch, type Solver } from '../program/solver-interface.js';
import { Random } from '../random-numbers.js';

function randomPieces({ events, times, resources, resourceTypes }: Instance, random: Random): Piece[] {
  const ofType = resourceTypes.map((_, type) => [...resources.keys()].filter((at) => resources[at]!.type === type));
  const draw = (choices: readonly number[]): number => (choices.length > 0 ? random.pick(choices) : NONE);
  const anyTime = [...times.keys()];
  return events.flatMap(({ duration, time, slots }, event) => {
    const piece = (length: number, start: number): Piece => ({
      event,
      duration: length,
      time: start,
      resources: slots.map((slot) => (slot.resource === NONE ? draw(ofType[slot.type]!) : slot.resource)),
    });
    if (time !== NONE && time + duration <= times.length) return [piece(duration, time)];
    return Array.from({ length: duration }, () => piece(1, time === NONE ? draw(anyTime) : time));
  });
}

export const random: Solver = {
  name: 'random',
  start: ({ instance, seed }) => finishedSearch({ instance, pieces: randomPieces(instance, new Random(seed)) }),
};
