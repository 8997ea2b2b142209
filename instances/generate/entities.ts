/** The times, resources and events of a generated school, as XHSTT elements. */
import { element, reference, type XmlNode } from '../../xhstt/xml/serialize.js';
import {
  courseId,
  dayId,
  entity,
  eventId,
  GROUPS,
  homeRoomId,
  references,
  ROOM_ROLE,
  specialRoomId,
  teacherId,
  timeId,
} from './ids.js';
import { distinct, range, type Course, type Lesson, type School, type Week } from './school.js';

export function timesNode(week: Week): XmlNode {
  const { days, periods } = week;
  const times = range(days * periods).map((time) => {
    const period = time % periods;
    const groups = distinct([
      period < periods - 1 ? GROUPS.doubleStarts : undefined,
      period < Math.ceil(periods * 0.6) ? GROUPS.mornings : undefined,
    ]);
    const day = reference('Day', dayId(Math.floor(time / periods)));
    return entity('Time', timeId(week, time), [day, groups.length > 0 && references('TimeGroup', groups)]);
  });
  const groups = [
    ...range(days).map((day) => entity('Day', dayId(day))),
    ...[GROUPS.doubleStarts, GROUPS.mornings].map((id) => entity('TimeGroup', id)),
  ];
  return element('Times', [element('TimeGroups', groups), ...times]);
}

export function resourcesNode({ classes, teachers, courses }: School, lessons: readonly Lesson[]): XmlNode {
  const kinds = distinct(courses.map(({ subject }) => subject.room));
  const group = (id: string, type: string): XmlNode => entity('ResourceGroup', id, [reference('ResourceType', type)]);
  const resource = (id: string, type: string, groups: string[], name?: string): XmlNode =>
    entity('Resource', id, [reference('ResourceType', type), references('ResourceGroup', groups)], name);
  const specialRooms = kinds.flatMap((kind) => {
    const used = distinct(lessons.filter(({ course }) => course.subject.room === kind).map(({ room }) => room));
    return range(used.length).map((room) => resource(specialRoomId(kind, room), 'Room', [GROUPS.rooms, kind]));
  });
  return element('Resources', [
    element(
      'ResourceTypes',
      ['Class', 'Teacher', 'Room'].map((type) => entity('ResourceType', type)),
    ),
    element('ResourceGroups', [
      group(GROUPS.classes, 'Class'),
      group(GROUPS.teachers, 'Teacher'),
      ...[GROUPS.rooms, ...kinds].map((id) => group(id, 'Room')),
    ]),
    ...classes.map((id) => resource(id, 'Class', [GROUPS.classes])),
    ...teachers.map(({ department }, at) =>
      resource(teacherId(at), 'Teacher', [GROUPS.teachers], `${teacherId(at)} (${department})`),
    ),
    ...classes.map((id) => resource(homeRoomId(id), 'Room', [GROUPS.rooms])),
    ...specialRooms,
  ]);
}

function eventNode(course: Course): XmlNode {
  const { schoolClass, subject, duration, teacher } = course;
  const slot = (role: string): XmlNode[] => [element('Role', role), reference('ResourceType', role)];
  return entity('Event', eventId(course), [
    element('Duration', duration),
    reference('Course', courseId(course)),
    element('Resources', [
      reference('Resource', schoolClass, slot('Class')),
      reference('Resource', teacherId(teacher), slot('Teacher')),
      subject.room
        ? element('Resource', slot(ROOM_ROLE))
        : reference('Resource', homeRoomId(schoolClass), slot(ROOM_ROLE)),
    ]),
    references('EventGroup', [GROUPS.events]),
  ]);
}

export function eventsNode({ courses }: School): XmlNode {
  const groups = [...courses.map((course) => entity('Course', courseId(course))), entity('EventGroup', GROUPS.events)];
  return element('Events', [element('EventGroups', groups), ...courses.map(eventNode)]);
}
