import type { Instance } from '../../../xhstt/model.js';

/** The most times in one bit mask. */
export const LONGEST_DAY = 15;
/** Bounds the memory of the look-up tables, which have an entry for every mask. */
const MOST_MASKS = 8_000_000;

/** The cycle, cut into runs of times that each fit a bit mask: the instance's days, where those are short enough. */
export interface Days {
  readonly count: number;
  /** By time. */
  readonly dayOf: Int32Array;
  /** By day, its first time, with the number of times at the end. */
  readonly first: Int32Array;
}

function cut(named: Int32Array, longest: number): number[] {
  const first: number[] = [];
  named.forEach((day, time) => {
    if (time === 0 || day !== named[time - 1] || time - first.at(-1)! === longest) first.push(time);
  });
  return [...first, named.length];
}

export function cutIntoDays({ times, timeGroups, resources }: Instance): Days {
  const named = new Int32Array(times.length).fill(-1);
  timeGroups.forEach(({ kind, members }, group) => {
    if (kind === 'Day') for (const time of members) named[time] = group;
  });
  const masks = (first: number[]): number =>
    first.slice(1).reduce((sum, end, day) => sum + 2 ** (end - first[day]!), 0);
  let longest = LONGEST_DAY;
  while (longest > 4 && masks(cut(named, longest)) * resources.length > MOST_MASKS) longest--;
  const first = Int32Array.from(cut(named, longest));
  const dayOf = new Int32Array(times.length);
  first.forEach((start, day) => dayOf.fill(day, start));
  return { count: first.length - 1, dayOf, first };
}
