/** Lays out each class's week so that few teachers and special rooms are wanted twice at once. */
import { distinct, range, totalDuration, type Course, type School } from './school.js';
import type { Random } from './seeded-draws.js';

/** A class's course at each time of the week. */
export type ClassWeek = (Course | undefined)[];

const ROOM_USE = 0.8;
const SHUFFLES_PER_CELL = 20;
const REPAIRS_PER_CELL = 1500;
const ODDS_AGAINST_WORSE = 2000;

/** How much of each teacher and each kind of room is left at each time. Below zero it is overbooked. */
class Bookings {
  excess = 0;
  private readonly teachers: Int32Array[];
  private readonly rooms = new Map<string | undefined, Int32Array>();

  constructor({ days, periods, teachers, courses }: School) {
    const times = range(days * periods);
    this.teachers = teachers.map(({ unavailable }) => Int32Array.from(times, (at) => +!unavailable.includes(at)));
    for (const kind of distinct(courses.map(({ subject }) => subject.room))) {
      const demand = totalDuration(courses.filter(({ subject }) => subject.room === kind));
      this.rooms.set(kind, new Int32Array(times.length).fill(Math.ceil(demand / (ROOM_USE * times.length))));
    }
  }

  book(course: Course | undefined, time: number, amount: 1 | -1): void {
    if (!course) return;
    this.take(this.teachers[course.teacher]!, time, amount);
    const rooms = this.rooms.get(course.subject.room);
    if (rooms) this.take(rooms, time, amount);
  }

  private take(left: Int32Array, time: number, amount: number): void {
    this.excess += Math.min(0, left[time]!) - Math.min(0, left[time]! - amount);
    left[time]! -= amount;
  }
}

/** Dealing the lessons out day by day gives a course at most two a day, and those side by side. */
function dealtWeek({ days, periods, courses }: School, schoolClass: string, random: Random): ClassWeek {
  const own = random.shuffled(courses.filter((course) => course.schoolClass === schoolClass));
  const lessons = own.flatMap((course) => range(course.duration).map(() => course));
  return range(days * periods).map((time) => lessons[(time % periods) * days + Math.floor(time / periods)]);
}

/** Whether each course meets once at most on the day of `time`, as a single or a double lesson. */
function isOrderlyDay(week: ClassWeek, time: number, periods: number): boolean {
  const first = time - (time % periods);
  for (let later = first + 2; later < first + periods; later++) {
    if (week[later] && week.indexOf(week[later], first) < later - 1) return false;
  }
  return true;
}

export function layOutWeeks(school: School, random: Random): ClassWeek[] {
  const times = school.days * school.periods;
  const weeks = school.classes.map((schoolClass) => dealtWeek(school, schoolClass, random));
  const bookings = new Bookings(school);
  for (const week of weeks) week.forEach((course, time) => bookings.book(course, time, 1));

  function swap(week: ClassWeek, a: number, b: number, length: number): void {
    for (let offset = 0; offset < length; offset++) {
      const [first, second] = [week[a + offset], week[b + offset]];
      bookings.book(first, a + offset, -1);
      bookings.book(second, b + offset, -1);
      bookings.book((week[a + offset] = second), a + offset, 1);
      bookings.book((week[b + offset] = first), b + offset, 1);
    }
  }

  function trySwap(allowedRise: number): void {
    const week = weeks[random.below(weeks.length)]!;
    const length = 1 + random.below(2);
    const start = (): number => random.below(school.days) * school.periods + random.below(school.periods - length + 1);
    const [a, b] = [start(), start()];
    // Free periods stay where they were dealt, at the end of a day.
    if (Math.abs(a - b) < length || !week[a + length - 1] || !week[b + length - 1]) return;
    const limit = bookings.excess + allowedRise;
    swap(week, a, b, length);
    if (bookings.excess <= limit && isOrderlyDay(week, a, school.periods) && isOrderlyDay(week, b, school.periods))
      return;
    swap(week, a, b, length);
  }

  const cells = weeks.length * times;
  for (let step = 0; step < SHUFFLES_PER_CELL * cells; step++) trySwap(Infinity);
  for (let step = 0; step < REPAIRS_PER_CELL * cells && bookings.excess > 0; step++) {
    trySwap(random.below(ODDS_AGAINST_WORSE) === 0 ? 1 : 0);
  }
  return weeks;
}
