import { count, list } from '../../../support/phrases.js';
import type { Instance, Piece } from '../../model.js';
import { miss } from '../deviation.js';
import { onEventGroups, type Rule } from '../rule.js';
import { occupiedTimes } from '../timetable.js';
import { wanted } from '../words.js';

function includes(ascending: readonly number[], value: number): boolean {
  let low = 0;
  let high = ascending.length - 1;
  if (high < 0 || value < ascending[0]! || value > ascending[high]!) return false;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return ascending[low] === value;
}

function startingIn(timeGroup: number, pieces: readonly Piece[], instance: Instance): Piece[] {
  const { members } = instance.timeGroups[timeGroup]!;
  return pieces.filter((piece) => includes(members, piece.time));
}

export const spreadEvents: Rule<'SpreadEvents'> = {
  ...onEventGroups,
  measure({ limits }, group, timetable, deviation) {
    const pieces = timetable.piecesOfGroup(group);
    for (const limit of limits)
      deviation.add(miss(startingIn(limit.timeGroup, pieces, timetable.instance).length, limit));
  },
  explain({ limits }, group, timetable) {
    const { instance } = timetable;
    const pieces = timetable.piecesOfGroup(group);
    const faults = limits
      .map((limit) => ({ limit, starts: startingIn(limit.timeGroup, pieces, instance) }))
      .filter(({ limit, starts }) => miss(starts.length, limit) > 0);
    const words = faults.map(
      ({ limit, starts }) =>
        `${count(starts.length, 'start')} in ${instance.timeGroups[limit.timeGroup]!.id} (${wanted(starts.length, limit)})`,
    );
    return [`has ${list(words)}`, occupiedTimes(faults.flatMap(({ starts }) => starts))];
  },
};
