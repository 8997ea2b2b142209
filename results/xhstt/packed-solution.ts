/** A solution in one typed array, so that the timetables of a whole archive fit in memory. */
import { NONE, type Instance, type Piece, type Solution } from '../../xhstt/model.js';

/** For each piece: its event, duration and time, then the resource in each slot that is not preassigned. */
export type PackedSolution = Int32Array;

export function packSolution({ instance, pieces }: Solution): PackedSolution {
  const numbers: number[] = [];
  for (const { event, duration, time, resources } of pieces) {
    numbers.push(event, duration, time);
    const { slots } = instance.events[event]!;
    for (let slot = 0; slot < slots.length; slot++) if (slots[slot]!.resource === NONE) numbers.push(resources[slot]!);
  }
  return Int32Array.from(numbers);
}

export function unpackSolution(packed: PackedSolution, instance: Instance): Solution {
  const pieces: Piece[] = [];
  let at = 0;
  const next = (): number => packed[at++]!;
  while (at < packed.length) {
    const event = next();
    const duration = next();
    const time = next();
    const resources = instance.events[event]!.slots.map(({ resource }) => (resource === NONE ? next() : resource));
    pieces.push({ event, duration, time, resources });
  }
  return { instance, pieces };
}
