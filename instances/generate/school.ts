/** A school on its way to becoming an instance. Time `day * periods + period` is a position in the week. */

export interface Week {
  readonly days: number;
  readonly periods: number;
}

export interface SchoolSubject {
  readonly name: string;
  /** Its teachers teach any subject of the department. */
  readonly department: string;
  /** Its part of the week, relative to the other subjects. */
  readonly share: number;
  /** A core subject is best taught early, with one double lesson; a practical one wholly in double lessons. */
  readonly style: 'core' | 'practical' | 'plain';
  /** The kind of room that a solver has to find for it. Without one it is taught in the class's own room. */
  readonly room?: string;
}

export interface Teacher {
  readonly department: string;
  unavailable: number[];
}

/** One subject for one class: an event. */
export interface Course {
  readonly schoolClass: string;
  readonly subject: SchoolSubject;
  readonly duration: number;
  /** A position in the school's `teachers`. */
  teacher: number;
}

export interface School extends Week {
  readonly classes: readonly string[];
  readonly teachers: Teacher[];
  readonly courses: readonly Course[];
}

/** A single or double lesson of the planted timetable. */
export interface Lesson {
  readonly course: Course;
  readonly time: number;
  duration: number;
  /** Which room of its subject's kind, counted from 0. */
  room?: number;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function totalDuration(items: readonly { readonly duration: number }[]): number {
  return items.reduce((sum, { duration }) => sum + duration, 0);
}

export function distinct<Item>(items: readonly (Item | undefined)[]): Item[] {
  return [...new Set(items)].filter((item) => item !== undefined);
}
