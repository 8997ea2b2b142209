/**
 * A local search over a made-up school, which exists only to be timed. Any change here needs a new WORKLOAD_VERSION.
 *
 * `lessons` holds four numbers for each lesson: its time, class, teacher and room. `cells` holds a row for each of
 * those resources: how many lessons it has at each time, then a bit mask of its busy periods for each day.
 */
const DAYS = 5;
const PERIODS = 8;
const TIMES = DAYS * PERIODS;
const ROW = 48;
const LESSONS_PER_CLASS = 30;
const CLASH_COST = 12;

/** By a day's mask: 3 for each idle period, and 2 for coming in at all. */
const DAY_COSTS = Uint8Array.from({ length: 1 << PERIODS }, (_, mask) =>
  mask === 0 ? 0 : 2 + 3 * (mask.toString(2).replace(/0+$/, '').split('0').length - 1),
);

function next(random: number): number {
  random ^= random << 13;
  random ^= random >>> 17;
  return random ^ (random << 5);
}

/** Takes a lesson out of one time and puts it in another, and returns the change in cost. */
function move(lessons: Int32Array, cells: Uint8Array, lesson: number, to: number): number {
  const from = lessons[lesson]!;
  let change = 0;
  for (let slot = 1; slot < 4; slot++) {
    const row = lessons[lesson + slot]!;
    if (--cells[row + from]! > 0) change -= CLASH_COST;
    else {
      const day = row + TIMES + (from >> 3);
      change -= DAY_COSTS[cells[day]!]!;
      change += DAY_COSTS[(cells[day]! ^= 1 << (from & 7))]!;
    }
    if (cells[row + to]!++ > 0) change += CLASH_COST;
    else {
      const day = row + TIMES + (to >> 3);
      change -= DAY_COSTS[cells[day]!]!;
      change += DAY_COSTS[(cells[day]! ^= 1 << (to & 7))]!;
    }
  }
  lessons[lesson] = to;
  return change;
}

/** Moves and swaps lessons, undoing what costs too much. Returns a checksum of every decision. */
function search(lessons: Int32Array, cells: Uint8Array, steps: number): number {
  const count = lessons.length >> 2;
  let random = 0x2545f491;
  let checksum = 0;
  for (let step = 0; step < steps; step++) {
    random = next(random);
    const index = (random >>> 1) % count;
    const lesson = index << 2;
    const from = lessons[lesson]!;
    random = next(random);
    const threshold = (random >>> 28) & 7;
    let change: number;
    if (random & 1) {
      change = move(lessons, cells, lesson, ((random >>> 1) & 0xffff) % TIMES);
      if (change > threshold) move(lessons, cells, lesson, from);
    } else {
      const other = (index - (index % LESSONS_PER_CLASS) + (((random >>> 1) & 0xffff) % LESSONS_PER_CLASS)) << 2;
      const to = lessons[other]!;
      change = move(lessons, cells, lesson, to) + move(lessons, cells, other, from);
      if (change > threshold) {
        move(lessons, cells, other, to);
        move(lessons, cells, lesson, from);
      }
    }
    checksum = (Math.imul(checksum, 31) + change) | 0;
  }
  return checksum;
}

/** Builds a school, and returns a function that searches it, each time from the same start. */
export function prepareSearch(classes: number, steps: number): () => number {
  const lessons = new Int32Array(classes * LESSONS_PER_CLASS * 4);
  const cells = new Uint8Array(classes * 5 * ROW);
  let random = classes;
  const below = (bound: number): number => ((random = next(random)) >>> 1) % bound;
  for (let index = 0; index < classes * LESSONS_PER_CLASS; index++) {
    const time = (lessons[index * 4] = below(TIMES));
    for (let slot = 1; slot < 4; slot++) {
      const resource =
        slot === 1 ? Math.floor(index / LESSONS_PER_CLASS) : (2 * slot - 3) * classes + below(2 * classes);
      const row = (lessons[index * 4 + slot] = resource * ROW);
      cells[row + time]!++;
      cells[row + TIMES + (time >> 3)]! |= 1 << (time & 7);
    }
  }
  const start = { lessons: lessons.slice(), cells: cells.slice() };
  return () => {
    lessons.set(start.lessons);
    cells.set(start.cells);
    return search(lessons, cells, steps);
  };
}
