import { onResources, type Rule } from '../rule.js';
import { ids } from '../words.js';

export const avoidClashes: Rule<'AvoidClashes'> = {
  ...onResources,
  measure(_, resource, timetable, deviation) {
    const { length } = timetable.instance.times;
    for (let time = 0; time < length; time++) deviation.add(timetable.load(resource, time) - 1);
  },
  explain(_, resource, timetable) {
    const { times } = timetable.instance;
    const clashes = [...times.keys()].filter((time) => timetable.load(resource, time) > 1);
    return [`has a clash at ${ids(times, clashes)}`, clashes];
  },
};
