/** Plants a feasible timetable. Where the layout falls short, the school is changed to fit it, so this cannot fail. */
import { layOutWeeks, type ClassWeek } from './layout.js';
import { range, type Course, type Lesson, type School } from './school.js';
import type { Random } from './seeded-draws.js';

function lessonsOf(week: ClassWeek, periods: number): Lesson[] {
  const lessons: Lesson[] = [];
  week.forEach((course, time) => {
    if (!course) return;
    if (time % periods > 0 && week[time - 1] === course) lessons.at(-1)!.duration++;
    else lessons.push({ course, time, duration: 1 });
  });
  return lessons;
}

/** A course that clashes goes to an extra teacher; an absence that clashes is dropped. */
function settleTeachers({ teachers, courses }: School, lessons: readonly Lesson[]): void {
  const busy = teachers.map(() => new Set<number>());
  const timesOf = (course: Course): number[] =>
    lessons
      .filter((lesson) => lesson.course === course)
      .flatMap(({ time, duration }) => range(duration).map((offset) => time + offset));
  function take(course: Course, teacher: number): boolean {
    const times = timesOf(course);
    if (times.some((time) => busy[teacher]!.has(time))) return false;
    for (const time of times) busy[teacher]!.add(time);
    course.teacher = teacher;
    return true;
  }
  const planned = teachers.length;
  for (const course of courses.filter((each) => !take(each, each.teacher))) {
    const { department } = course.subject;
    if (teachers.some((other, at) => at >= planned && other.department === department && take(course, at))) continue;
    busy.push(new Set());
    take(course, teachers.push({ department, unavailable: [] }) - 1);
  }
  teachers.forEach((teacher, at) => (teacher.unavailable = teacher.unavailable.filter((time) => !busy[at]!.has(time))));
}

/** Taking the first free room, in order of time, uses as few rooms as the timetable allows. */
function assignRooms(lessons: readonly Lesson[]): void {
  const freeFrom = new Map<string, number[]>();
  for (const lesson of lessons.toSorted((a, b) => a.time - b.time)) {
    const kind = lesson.course.subject.room;
    if (kind === undefined) continue;
    const rooms = freeFrom.get(kind) ?? [];
    freeFrom.set(kind, rooms);
    const free = rooms.findIndex((time) => time <= lesson.time);
    lesson.room = free < 0 ? rooms.length : free;
    rooms[lesson.room] = lesson.time + lesson.duration;
  }
}

export function plantTimetable(school: School, random: Random): Lesson[] {
  const lessons = layOutWeeks(school, random).flatMap((week) => lessonsOf(week, school.periods));
  settleTeachers(school, lessons);
  assignRooms(lessons);
  return lessons;
}
