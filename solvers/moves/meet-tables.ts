import { NONE } from '../../xhstt/model.js';
import { startKey, type OpenSlot } from '../engine/formulation/search-problem.js';
import { listsOf, type Lists } from '../engine/integer-collections/lists.js';
import type { Timetable } from '../engine/priced-timetable.js';

/** What a time chain asks about meets, in flat arrays. All are by meet unless they say otherwise. */
export interface MeetTables {
  /** The `index`, `kind`, `flexible` and `exclusive` of its unit. */
  readonly unit: Int32Array;
  readonly kind: Int32Array;
  readonly flexible: Uint8Array;
  readonly exclusive: Lists;
  /** The positions of the open slots whose resource is hard to replace. */
  readonly binding: Lists;
  /** Gives a `startKey`, with the duration times the number of times and the start added. */
  readonly firstKey: Int32Array;
  /** By `startKey`: the quota gauge of a start that is allowed, or NONE. */
  readonly quotas: Int32Array;
  /** 1 if its time is preassigned. */
  readonly pinned: Uint8Array;
  /** The gauge that charges for having no time, or NONE. */
  readonly untimedGauge: Int32Array;
  /** By resource. */
  readonly clashGauge: Int32Array;
}

const isBinding = ({ mates, candidates }: OpenSlot): boolean => mates.length > 0 || candidates.length <= 2;

export function tabulateMeets({ problem, events, busy }: Timetable): MeetTables {
  const { units, unitOfMeet, timeCount, instance } = problem;
  const quotas = new Int32Array(unitOfMeet.length * timeCount).fill(NONE);
  for (const unit of units) {
    unit.starts.forEach((starts, duration) => {
      for (const start of starts) {
        const quota = unit.exclusive.length > 0 ? events.quotaGauge(unit.index, start) : NONE;
        quotas[startKey(unit, duration, start, timeCount)] = quota;
      }
    });
  }
  return {
    unit: Int32Array.from(unitOfMeet, (unit) => unit.index),
    kind: Int32Array.from(unitOfMeet, (unit) => unit.kind),
    flexible: Uint8Array.from(unitOfMeet, (unit) => Number(unit.flexible)),
    exclusive: listsOf(unitOfMeet.map((unit) => unit.exclusive)),
    binding: listsOf(unitOfMeet.map((unit) => unit.slots.filter(isBinding).map((slot) => slot.position))),
    firstKey: Int32Array.from(unitOfMeet, (unit) => startKey(unit, 0, 0, timeCount)),
    quotas,
    pinned: Uint8Array.from(unitOfMeet, (unit) => Number(unit.time !== NONE)),
    untimedGauge: Int32Array.from(unitOfMeet, (unit) => events.untimedGauge(unit)),
    clashGauge: Int32Array.from(instance.resources, (_, resource) => busy.clashGauge(resource)),
  };
}
