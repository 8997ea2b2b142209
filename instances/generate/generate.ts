import { writeArchive } from '../../xhstt/write/archive.js';
import { solutionElement } from '../../xhstt/write/solution.js';
import { element, reference, serialize, type XmlNode } from '../../xhstt/xml/serialize.js';
import { planSchool } from './curriculum.js';
import { eventsNode, resourcesNode, timesNode } from './entities.js';
import { eventId, ROOM_ROLE, specialRoomId, timeId } from './ids.js';
import { plantTimetable } from './plant.js';
import { constraintsNode } from './school-constraints.js';
import type { Settings } from './school-settings.js';
import type { Lesson, Week } from './school.js';
import { Random } from './seeded-draws.js';

const CONTRIBUTOR = 'itc-harness';
// The same settings must give the same bytes on any day.
const DATE = 'Undated';

function metadataNode(id: string, { classes, days, periods, load, seed }: Settings): XmlNode {
  const flags = Object.entries({ classes, days, periods, load, seed }).map(([name, value]) => `--${name} ${value}`);
  return element('MetaData', [
    element('Name', id),
    element('Contributor', CONTRIBUTOR),
    element('Date', DATE),
    element('Country', 'Artificial'),
    element('Description', `Made by: itc instances generate ${flags.join(' ')}`),
  ]);
}

function lessonNode(week: Week, { course, time, duration, room }: Lesson): XmlNode {
  const kind = course.subject.room;
  return reference('Event', eventId(course), [
    element('Duration', duration),
    reference('Time', timeId(week, time)),
    kind !== undefined &&
      element('Resources', [reference('Resource', specialRoomId(kind, room!), [element('Role', ROOM_ROLE)])]),
  ]);
}

/** An archive of one school and the feasible timetable that it was built around. */
export function generateArchive(id: string, settings: Settings): string {
  const random = new Random(settings.seed);
  const school = planSchool(settings, random);
  const lessons = plantTimetable(school, random);
  const parts = [timesNode(school), resourcesNode(school, lessons), eventsNode(school), constraintsNode(school)];
  const instance = element('Instance', [metadataNode(id, settings), ...parts], { Id: id });
  const timetable = element(
    'Events',
    lessons.map((lesson) => lessonNode(school, lesson)),
  );
  const planted = {
    id: 'Planted',
    metadata: {
      Contributor: CONTRIBUTOR,
      Date: DATE,
      Description: 'Feasible, with no regard for the soft constraints',
    },
    solutions: [solutionElement(id, serialize(timetable).trimEnd())],
  };
  return writeArchive({ instances: [{ xml: serialize(instance).trimEnd() }], groups: [planted] });
}
