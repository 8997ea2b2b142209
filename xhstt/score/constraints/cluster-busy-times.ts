import { count } from '../../../support/phrases.js';
import { miss } from '../deviation.js';
import { onResources, type Rule } from '../rule.js';
import type { Timetable } from '../timetable.js';
import { ids, wanted } from '../words.js';

function busyGroups(timeGroups: readonly number[], resource: number, timetable: Timetable): number[] {
  return timeGroups.filter((group) => timetable.busyCount(resource, timetable.instance.timeGroups[group]!.members) > 0);
}

export const clusterBusyTimes: Rule<'ClusterBusyTimes'> = {
  ...onResources,
  measure(constraint, resource, timetable, deviation) {
    deviation.add(miss(busyGroups(constraint.timeGroups, resource, timetable).length, constraint));
  },
  explain(constraint, resource, timetable) {
    const busy = busyGroups(constraint.timeGroups, resource, timetable);
    const which = busy.length > 0 ? `: ${ids(timetable.instance.timeGroups, busy)}` : '';
    return [`is busy in ${count(busy.length, 'time group')} (${wanted(busy.length, constraint)})${which}`];
  },
};
