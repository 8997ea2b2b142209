import { miss } from '../deviation.js';
import { onResources, type Rule } from '../rule.js';
import type { Timetable } from '../timetable.js';
import { ids, wanted } from '../words.js';

/** Over all the groups: the times at which the resource is free between two busy times of one group. */
function idleTimes(timeGroups: readonly number[], resource: number, timetable: Timetable): number[] {
  const idle: number[] = [];
  for (const group of timeGroups) {
    const times = timetable.instance.timeGroups[group]!.members;
    let lastBusy = -1;
    for (let at = 0; at < times.length; at++) {
      if (timetable.load(resource, times[at]!) === 0) continue;
      if (lastBusy >= 0) for (let free = lastBusy + 1; free < at; free++) idle.push(times[free]!);
      lastBusy = at;
    }
  }
  return idle;
}

export const limitIdleTimes: Rule<'LimitIdleTimes'> = {
  ...onResources,
  measure(constraint, resource, timetable, deviation) {
    deviation.add(miss(idleTimes(constraint.timeGroups, resource, timetable).length, constraint));
  },
  explain(constraint, resource, timetable) {
    const idle = idleTimes(constraint.timeGroups, resource, timetable);
    const when = idle.length > 0 ? `is idle at ${ids(timetable.instance.times, idle)}` : 'is never idle';
    return [constraint.maximum === 0 && idle.length > 0 ? when : `${when} (${wanted(idle.length, constraint)})`, idle];
  },
};
