import type { Instance } from '../../../xhstt/model.js';
import type { Entry, Timetables } from '../../contest.js';
import { packSolution, unpackSolution, type PackedSolution } from '../../xhstt/packed-solution.js';

/** A report goes through the instances in turn, and needs each solution several times. This reads it once. */
export function parsedOnce(timetables: Timetables): Timetables {
  let current: { instance: Instance; solutions: Map<Entry, PackedSolution> } | undefined;
  return {
    instance(id) {
      if (current?.instance.id !== id) current = { instance: timetables.instance(id), solutions: new Map() };
      return current.instance;
    },
    solution(entry, instance) {
      const kept = current?.solutions.get(entry);
      if (kept) return unpackSolution(kept, instance);
      const solution = timetables.solution(entry, instance);
      current?.solutions.set(entry, packSolution(solution));
      return solution;
    },
  };
}
