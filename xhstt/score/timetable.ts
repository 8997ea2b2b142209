import { NONE, type Instance, type Piece, type Solution } from '../model.js';

/** A solution arranged for scoring. */
export class Timetable {
  readonly instance: Instance;
  /** The pieces of each event. */
  readonly pieces: readonly (readonly Piece[])[];
  /** The workload of each resource. */
  readonly workload: Float64Array;
  /** At `resource * times + time`: how many slots hold that resource then. */
  private readonly loads: Int32Array;
  private readonly timeCount: number;

  constructor({ instance, pieces }: Solution) {
    this.instance = instance;
    this.timeCount = instance.times.length;
    this.loads = new Int32Array(instance.resources.length * this.timeCount);
    this.workload = new Float64Array(instance.resources.length);
    const byEvent = instance.events.map((): Piece[] => []);
    for (const piece of pieces) {
      byEvent[piece.event]!.push(piece);
      this.add(piece);
    }
    this.pieces = byEvent;
  }

  load(resource: number, time: number): number {
    return this.loads[resource * this.timeCount + time]!;
  }

  /** At how many of `times` the resource is busy. */
  busyCount(resource: number, times: readonly number[]): number {
    let count = 0;
    for (let at = 0; at < times.length; at++) if (this.load(resource, times[at]!) > 0) count++;
    return count;
  }

  /** The summed duration of the event's pieces that `counts` picks. */
  durationOf(event: number, counts: (piece: Piece) => boolean): number {
    let sum = 0;
    for (const piece of this.pieces[event]!) if (counts(piece)) sum += piece.duration;
    return sum;
  }

  piecesOfGroup(eventGroup: number): Piece[] {
    const pieces: Piece[] = [];
    for (const event of this.instance.eventGroups[eventGroup]!.members) {
      for (const piece of this.pieces[event]!) pieces.push(piece);
    }
    return pieces;
  }

  private add({ event, duration, time, resources }: Piece): void {
    const { slots, duration: whole } = this.instance.events[event]!;
    for (let slot = 0; slot < resources.length; slot++) {
      const resource = resources[slot]!;
      if (resource === NONE) continue;
      this.workload[resource]! += (duration * slots[slot]!.workload) / whole;
      if (time === NONE) continue;
      const start = resource * this.timeCount + time;
      for (let at = start; at < start + duration; at++) this.loads[at]!++;
    }
  }
}

/** The times that the pieces occupy, ascending. */
export function occupiedTimes(pieces: readonly Piece[]): number[] {
  const times = new Set<number>();
  for (const { time, duration } of pieces) {
    if (time !== NONE) for (let at = time; at < time + duration; at++) times.add(at);
  }
  return [...times].sort((a, b) => a - b);
}
