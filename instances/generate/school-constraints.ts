/** The rules of a generated school. The planted timetable meets the required ones; the others pull against each other. */
import type { ConstraintType } from '../../xhstt/constraint-model.js';
import { element, reference, type XmlNode } from '../../xhstt/xml/serialize.js';
import { courseId, dayId, entity, eventId, GROUPS, references, ROOM_ROLE, teacherId, timeId } from './ids.js';
import { distinct, range, totalDuration, type Course, type School } from './school.js';

const REQUIRED = 'required';

function constraint(
  type: ConstraintType,
  id: string,
  weight: number | typeof REQUIRED,
  appliesTo: XmlNode,
  ...extras: XmlNode[]
): XmlNode {
  return entity(`${type}Constraint`, id, [
    element('Required', String(weight === REQUIRED)),
    element('Weight', weight === REQUIRED ? 1 : weight),
    element('CostFunction', type === 'LimitBusyTimes' ? 'Quadratic' : 'Linear'),
    element('AppliesTo', [appliesTo]),
    ...extras,
  ]);
}

function bounds(minimum: number, maximum: number, suffix = ''): XmlNode[] {
  return [element(`Minimum${suffix}`, minimum), element(`Maximum${suffix}`, maximum)];
}

function events(courses: readonly Course[]): XmlNode {
  return references('Event', courses.map(eventId));
}

/** One constraint for each value of `key` among the items, leaving out those that have none. */
function perValue<Item, Key>(
  items: readonly Item[],
  key: (item: Item) => Key | undefined,
  make: (value: Key, items: Item[]) => XmlNode,
): XmlNode[] {
  return distinct(items.map(key)).map((value) =>
    make(
      value,
      items.filter((item) => key(item) === value),
    ),
  );
}

function wantedDoubles({ subject, duration }: Course, days: number): number {
  const wanted = { core: duration >= 4 ? 1 : 0, practical: Math.floor(duration / 2), plain: 0 }[subject.style];
  return Math.max(wanted, duration - days);
}

function eventConstraints({ days, courses }: School): XmlNode[] {
  const all = references('EventGroup', [GROUPS.events]);
  const role = element('Role', ROOM_ROLE);
  const special = courses.filter(({ subject }) => subject.room);
  const core = courses.filter(({ subject }) => subject.style === 'core');
  const onceADay = range(days).map((day) => reference('TimeGroup', dayId(day), bounds(0, 1)));
  const double = element('Duration', 2);
  return [
    ...(special.length > 0 ? [constraint('AssignResource', 'AssignRooms', REQUIRED, events(special), role)] : []),
    constraint('AssignTime', 'AssignTimes', REQUIRED, all),
    constraint(
      'SplitEvents',
      'SinglesAndDoubles',
      REQUIRED,
      all,
      ...bounds(1, 2, 'Duration'),
      ...bounds(1, days, 'Amount'),
    ),
    ...perValue(
      courses,
      (course) => (course.duration > 1 ? wantedDoubles(course, days) : undefined),
      (count, own) =>
        constraint('DistributeSplitEvents', `Doubles_${count}`, 2, events(own), double, ...bounds(count, count)),
    ),
    ...perValue(
      courses,
      ({ subject }) => subject.room,
      (kind, own) =>
        constraint('PreferResources', `Needs${kind}`, REQUIRED, events(own), references('ResourceGroup', [kind]), role),
    ),
    constraint(
      'PreferTimes',
      'DoublesWithinADay',
      REQUIRED,
      all,
      references('TimeGroup', [GROUPS.doubleStarts]),
      double,
    ),
    constraint('PreferTimes', 'CoreSubjectsEarly', 1, events(core), references('TimeGroup', [GROUPS.mornings])),
    constraint(
      'SpreadEvents',
      'OnceADay',
      REQUIRED,
      references('EventGroup', courses.map(courseId)),
      element('TimeGroups', onceADay),
    ),
  ];
}

function resourceConstraints(school: School): XmlNode[] {
  const { days, periods, teachers, courses } = school;
  const group = (...ids: string[]): XmlNode => references('ResourceGroup', ids);
  const named = (own: readonly number[]): XmlNode => references('Resource', own.map(teacherId));
  const eachDay = references('TimeGroup', range(days).map(dayId));
  const longestDay = periods - 1;
  const daysNeeded = (teacher: number): number =>
    Math.ceil(totalDuration(courses.filter((course) => course.teacher === teacher)) / longestDay);
  return [
    constraint('AvoidClashes', 'NoClashes', REQUIRED, group(GROUPS.classes, GROUPS.teachers, GROUPS.rooms)),
    ...teachers.flatMap(({ unavailable }, teacher) => {
      if (unavailable.length === 0) return [];
      const times = references(
        'Time',
        unavailable.map((time) => timeId(school, time)),
      );
      return constraint('AvoidUnavailableTimes', `Away_${teacherId(teacher)}`, REQUIRED, named([teacher]), times);
    }),
    constraint('LimitIdleTimes', 'NoIdleClasses', REQUIRED, group(GROUPS.classes), eachDay, ...bounds(0, 0)),
    constraint('LimitIdleTimes', 'NoIdleTeachers', 3, group(GROUPS.teachers), eachDay, ...bounds(0, 0)),
    ...perValue(
      range(teachers.length),
      (teacher) => (daysNeeded(teacher) < days ? daysNeeded(teacher) : undefined),
      (count, own) =>
        constraint('ClusterBusyTimes', `WorkingDays_${count}`, 9, named(own), eachDay, ...bounds(0, count)),
    ),
    constraint('LimitBusyTimes', 'LessonsADay', 2, group(GROUPS.teachers), eachDay, ...bounds(2, longestDay)),
  ];
}

/** In the order of types that HSEval demands. */
export function constraintsNode(school: School): XmlNode {
  return element('Constraints', [...eventConstraints(school), ...resourceConstraints(school)]);
}
