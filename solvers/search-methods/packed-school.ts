/**
 * An exact method for schools that are packed solid, where local search leaves a few clashes however long it runs.
 * A resource is full if it has a lesson for every time. A column is what one time can hold: lessons without a clash
 * that keep every full resource busy. The first times take any column, which is easy. For the last few there are few
 * enough columns to list, and choosing among those is an exact cover.
 */
import type { ConstraintType } from '../../xhstt/constraint-model.js';
import { range, tally } from '../engine/formulation/search-problem.js';
import type { Timetable } from '../engine/priced-timetable.js';
import { ExactCover } from './exact-cover.js';
import type { Rounds, SearchState } from './state.js';

/** How many times the first try leaves to the exact cover. Each failure leaves one more, while the columns stay few. */
const FIRST_LAST_TIMES = 6;
const MOST_COLUMNS = 40_000;

const HEEDED: readonly ConstraintType[] = ['AssignTime', 'AvoidClashes', 'SplitEvents', 'LinkEvents'];

/** Meets. */
type Column = readonly number[];

function fullResources({ problem }: Timetable, meets: readonly number[], times: number): number[] {
  const loads = tally(meets.flatMap((meet) => problem.unitOfMeet[meet]!.exclusive));
  return [...loads].flatMap(([resource, load]) => (load >= times ? [resource] : []));
}

/** Whether only clashes matter, and every lesson lasts one time, may have any, and has a full resource. */
function isPackedSolid(timetable: Timetable, meets: readonly number[]): boolean {
  const { instance, unitOfMeet, timeCount } = timetable.problem;
  if (instance.constraints.some(({ required, type }) => required && !HEEDED.includes(type))) return false;
  if (meets.length === 0 || fullResources(timetable, meets, timeCount + 1).length > 0) return false;
  const full = new Set(fullResources(timetable, meets, timeCount));
  return meets.every((meet) => {
    const { starts, exclusive } = unitOfMeet[meet]!;
    return (
      timetable.duration.kept[meet] === 1 && starts[1]!.length === timeCount && exclusive.some((at) => full.has(at))
    );
  });
}

/** The first `most` covers that a search finds. */
function* take(search: ExactCover, most: number): Generator<void, number[][]> {
  const found: number[][] = [];
  for (const cover of search.covers()) {
    if (!cover) yield;
    else if (found.push(cover) === most) break;
  }
  return found;
}

/** Up to `most` columns of meets that are to fill so many times, as positions in `meets`. */
function columnsOf(
  timetable: Timetable,
  meets: readonly number[],
  times: number,
  most: number,
): Generator<void, number[][]> {
  const { unitOfMeet, resourceCount } = timetable.problem;
  const lessons = meets.map((meet) => unitOfMeet[meet]!.exclusive);
  return take(new ExactCover(lessons, resourceCount, fullResources(timetable, meets, times)), most);
}

function* findColumns(
  timetable: Timetable,
  meets: number[],
  lastTimes: number,
): Generator<void, Column[] | 'none' | 'too many'> {
  const columns: Column[] = [];
  let left = meets;
  for (let times = timetable.problem.timeCount; times > lastTimes; times--) {
    const [column] = yield* columnsOf(timetable, left, times, 1);
    if (!column) return 'none';
    columns.push(column.map((at) => left[at]!));
    left = left.filter((_, at) => !column.includes(at));
    yield;
  }
  const last = yield* columnsOf(timetable, left, lastTimes, MOST_COLUMNS);
  if (last.length === MOST_COLUMNS) return 'too many';
  const [cover] = yield* take(new ExactCover(last, left.length, range(left.length)), 1);
  return cover ? [...columns, ...cover.map((column) => last[column]!.map((at) => left[at]!))] : 'none';
}

function* tryUntilPacked({ timetable, random, moves, best }: SearchState, meets: number[]): Rounds {
  let most = timetable.problem.timeCount;
  for (let lastTimes = FIRST_LAST_TIMES; most > 0; lastTimes++) {
    lastTimes = Math.min(lastTimes, most);
    const columns = yield* findColumns(timetable, random.shuffle(meets), lastTimes);
    if (columns === 'too many') most = lastTimes - 1;
    else if (columns !== 'none') {
      columns.forEach((column, time) => column.forEach((meet) => moves.reshaping.movePart(meet, 0, 1, time)));
      moves.trial.allowance = Infinity;
      moves.reshaping.conclude();
      return best.takeIfBetter();
    }
    yield;
  }
}

/** Looks for a timetable without a clash until `progress` is `end`, if the school is of this kind. */
export function* pack(state: SearchState, end: number): Rounds {
  const { timetable } = state;
  const { unitOfMeet } = timetable.problem;
  const meets = range(unitOfMeet.length).filter((meet) => timetable.duration.kept[meet]! > 0);
  if (!isPackedSolid(timetable, meets)) return;
  const tries = tryUntilPacked(state, meets);
  while (state.progress < end && !tries.next().done) yield;
}
