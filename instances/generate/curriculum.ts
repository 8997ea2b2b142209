/** Decides what each class is taught, by whom, and when the teachers are away. */
import type { Settings } from './school-settings.js';
import {
  distinct,
  range,
  totalDuration,
  type Course,
  type School,
  type SchoolSubject,
  type Teacher,
  type Week,
} from './school.js';
import type { Random } from './seeded-draws.js';

const SUBJECTS: readonly SchoolSubject[] = [
  { name: 'Mathematics', department: 'Mathematics', share: 10, style: 'core' },
  { name: 'Computing', department: 'Mathematics', share: 3, style: 'practical', room: 'ComputerRoom' },
  { name: 'Literature', department: 'Languages', share: 9, style: 'core' },
  { name: 'French', department: 'Languages', share: 6, style: 'plain' },
  { name: 'Spanish', department: 'Languages', share: 4, style: 'plain' },
  { name: 'Physics', department: 'Sciences', share: 5, style: 'practical', room: 'Laboratory' },
  { name: 'Chemistry', department: 'Sciences', share: 4, style: 'practical', room: 'Laboratory' },
  { name: 'Biology', department: 'Sciences', share: 4, style: 'plain' },
  { name: 'History', department: 'Humanities', share: 5, style: 'plain' },
  { name: 'Geography', department: 'Humanities', share: 4, style: 'plain' },
  { name: 'Art', department: 'Arts', share: 4, style: 'practical', room: 'Studio' },
  { name: 'Sport', department: 'Sport', share: 5, style: 'practical', room: 'Gym' },
];

const YEARS = 6;
const FIRST_YEAR = 7;

/** Lessons a week in each subject, for one year. The two youngest years have a few periods free. */
function weeklyLessons(year: number, { days, periods }: Week, random: Random): number[] {
  const shares = SUBJECTS.map(({ share }) => share + random.below(3) - 1);
  const lessons = SUBJECTS.map(() => 0);
  // A course meets once a day at most, for a single or a double lesson.
  const claim = (subject: number): number =>
    lessons[subject]! < 2 * days ? shares[subject]! / (2 * lessons[subject]! + 1) : 0;
  for (let left = days * periods - Math.max(0, 2 - year); left > 0; left--) {
    lessons[range(SUBJECTS.length).reduce((best, subject) => (claim(subject) > claim(best) ? subject : best))]!++;
  }
  return lessons;
}

/** A day off where the teacher's load leaves room for one, and otherwise the start or the end of one day. */
function absences(load: number, { days, periods }: Week, random: Random): number[] {
  const first = random.below(days) * periods;
  const day = range(periods).map((period) => first + period);
  const spare = days * periods - load;
  if (spare >= periods + days - 1 && random.below(2) === 0) return day;
  const length = Math.min(2, Math.max(0, spare));
  return random.below(2) === 0 ? day.slice(0, length) : day.slice(periods - length);
}

function staff(courses: readonly Course[], settings: Settings, random: Random): Teacher[] {
  const fullLoad = (settings.days * settings.periods * settings.load) / 100;
  const teachers: Teacher[] = [];
  for (const department of distinct(courses.map(({ subject }) => subject.department))) {
    const loads: number[] = [];
    const own = random.shuffled(courses.filter(({ subject }) => subject.department === department));
    const least = Math.min(own.length, Math.ceil(totalDuration(own) / fullLoad));
    for (const course of own.sort((a, b) => b.duration - a.duration)) {
      let chosen = loads.indexOf(Math.min(...loads));
      if (loads.length < least || loads[chosen]! + course.duration > fullLoad) chosen = loads.push(0) - 1;
      loads[chosen]! += course.duration;
      course.teacher = teachers.length + chosen;
    }
    for (const load of loads) teachers.push({ department, unavailable: absences(load, settings, random) });
  }
  return teachers;
}

function className(index: number): string {
  const stream = Math.floor(index / YEARS);
  const letter = String.fromCharCode(65 + (stream % 26));
  return `${FIRST_YEAR + (index % YEARS)}${letter.repeat(1 + Math.floor(stream / 26))}`;
}

export function planSchool(settings: Settings, random: Random): School {
  const curricula = range(YEARS).map((year) => weeklyLessons(year, settings, random));
  const classes = range(settings.classes).map(className);
  const courses = classes
    .flatMap((schoolClass, index) =>
      SUBJECTS.map((subject, at) => ({ schoolClass, subject, duration: curricula[index % YEARS]![at]!, teacher: 0 })),
    )
    .filter(({ duration }) => duration > 0);
  const { days, periods } = settings;
  return { days, periods, classes, courses, teachers: staff(courses, settings, random) };
}
