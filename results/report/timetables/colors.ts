import { NONE, type Instance } from '../../../xhstt/model.js';

const WEB_COLOR = /^#([0-9a-f]{3}){1,2}$/i;

/** Steps of the golden ratio keep any number of hues apart. Red and amber are left to the violations. */
const nthHue = (at: number): number => Math.round(70 + 250 * ((0.55 + at * 0.618034) % 1));

/** An event's own `Color`, or else one for its course. Without courses, events with the same attendees share one. */
export function eventColors({ events, eventGroups }: Instance): string[] {
  const courses = new Map(
    eventGroups.flatMap(({ kind, members }, at) =>
      kind === 'Course' ? members.map((event) => [event, at] as const) : [],
    ),
  );
  const hues = new Map<number | string, number>();
  return events.map(({ color = '', slots, name }, event) => {
    if (WEB_COLOR.test(color.trim())) return color.trim();
    const attendees = slots.map(({ resource }) => resource).filter((resource) => resource !== NONE);
    const course = courses.get(event) ?? (attendees.sort().join() || name);
    if (!hues.has(course)) hues.set(course, nthHue(hues.size));
    return `hsl(${hues.get(course)} 65% 52%)`;
  });
}
