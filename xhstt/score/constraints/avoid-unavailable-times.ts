import { onResources, type Rule } from '../rule.js';
import { ids } from '../words.js';

export const avoidUnavailableTimes: Rule<'AvoidUnavailableTimes'> = {
  ...onResources,
  measure({ unavailable }, resource, timetable, deviation) {
    let busy = 0;
    for (const time of unavailable) if (timetable.load(resource, time) > 0) busy++;
    deviation.add(busy);
  },
  explain({ unavailable }, resource, timetable) {
    const times = [...unavailable].filter((time) => timetable.load(resource, time) > 0).sort((a, b) => a - b);
    return [`is unavailable but busy at ${ids(timetable.instance.times, times)}`, times];
  },
};
