import { count, list } from '../../../support/phrases.js';
import { miss } from '../deviation.js';
import { onResources, type Rule } from '../rule.js';
import { wanted } from '../words.js';

export const limitBusyTimes: Rule<'LimitBusyTimes'> = {
  ...onResources,
  measure(constraint, resource, timetable, deviation) {
    for (const group of constraint.timeGroups) {
      const busy = timetable.busyCount(resource, timetable.instance.timeGroups[group]!.members);
      if (busy > 0) deviation.add(miss(busy, constraint));
    }
  },
  explain(constraint, resource, timetable) {
    const faults = constraint.timeGroups
      .map((group) => timetable.instance.timeGroups[group]!)
      .map(({ id, members }) => ({ id, busy: members.filter((time) => timetable.load(resource, time) > 0) }))
      .filter(({ busy }) => busy.length > 0 && miss(busy.length, constraint) > 0);
    const words = faults.map(
      ({ id, busy }) => `${count(busy.length, 'time')} in ${id} (${wanted(busy.length, constraint)})`,
    );
    return [`is busy ${list(words)}`, faults.flatMap(({ busy }) => busy)];
  },
};
