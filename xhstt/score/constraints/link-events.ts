import { onEventGroups, type Rule } from '../rule.js';
import { occupiedTimes, type Timetable } from '../timetable.js';
import { ids } from '../words.js';

/** The times that some of the group's events occupy, but not all. */
function unsharedTimes(group: number, { instance, pieces }: Timetable): number[] {
  const { members } = instance.eventGroups[group]!;
  const eventsAt = new Map<number, number>();
  for (const event of members) {
    for (const time of occupiedTimes(pieces[event]!)) eventsAt.set(time, (eventsAt.get(time) ?? 0) + 1);
  }
  return [...eventsAt.keys()].filter((time) => eventsAt.get(time)! < members.length);
}

export const linkEvents: Rule<'LinkEvents'> = {
  ...onEventGroups,
  measure(_, group, timetable, deviation) {
    deviation.add(unsharedTimes(group, timetable).length);
  },
  explain(_, group, timetable) {
    const times = unsharedTimes(group, timetable).sort((a, b) => a - b);
    return [`has only some of its linked events running at ${ids(timetable.instance.times, times)}`, times];
  },
};
