/** The Ids that a generated instance, its constraints and its solution share, and the elements that carry them. */
import { element, reference, type XmlChildren, type XmlNode } from '../../xhstt/xml/serialize.js';
import type { Course, Week } from './school.js';

const DAYS = ['Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su'];

export const ROOM_ROLE = 'Room';

export const GROUPS = {
  doubleStarts: 'DoubleStarts',
  mornings: 'Mornings',
  classes: 'Classes',
  teachers: 'Teachers',
  rooms: 'Rooms',
  events: 'AllEvents',
} as const;

export function dayId(day: number): string {
  return DAYS[day]!;
}

export function timeId({ periods }: Week, time: number): string {
  return `${dayId(Math.floor(time / periods))}_${(time % periods) + 1}`;
}

export function teacherId(teacher: number): string {
  return `T${teacher + 1}`;
}

export function homeRoomId(schoolClass: string): string {
  return `Room${schoolClass}`;
}

export function specialRoomId(kind: string, room: number): string {
  return `${kind}${room + 1}`;
}

export function eventId({ schoolClass, subject }: Course): string {
  return `${subject.name}_${schoolClass}`;
}

export function courseId(course: Course): string {
  return `gr_${eventId(course)}`;
}

export function entity(kind: string, id: string, children: XmlChildren = [], name = id): XmlNode {
  return element(kind, [element('Name', name), ...children], { Id: id });
}

/** A wrapper such as `<Times>` around references to `ids`. */
export function references(kind: string, ids: readonly string[]): XmlNode {
  return element(
    `${kind}s`,
    ids.map((id) => reference(kind, id)),
  );
}
