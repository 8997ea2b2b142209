import { NONE, type Instance } from '../../../xhstt/model.js';

const WEB_COLOR = /^#([0-9a-f]{3}){1,2}$/i;

/** However many hues are taken in such steps, they stay apart. */
const GOLDEN_ANGLE = 137.508;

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
    if (!hues.has(course)) hues.set(course, Math.round(hues.size * GOLDEN_ANGLE) % 360);
    return `hsl(${hues.get(course)} 65% 52%)`;
  });
}
