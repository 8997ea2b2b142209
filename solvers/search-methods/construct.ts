import { NONE } from '../../xhstt/model.js';
import { range, type Unit } from '../engine/formulation/search-problem.js';
import type { Timetable } from '../engine/priced-timetable.js';
import { Trial } from '../moves/move-trial.js';
import { Reshaping } from '../moves/reshaping.js';
import { Seating } from '../moves/seating.js';
import type { Random } from '../random-numbers.js';

/** How many starts are priced for one piece, once one of them has added no hard cost. */
const MOST_STARTS = 24;

/** Builds a timetable in one pass: each piece, the hardest first, takes its cheapest start and free resources. */
export function construct(timetable: Timetable, random: Random): void {
  const { problem, gauges, time, duration } = timetable;
  const trial = new Trial(timetable);
  trial.allowance = Infinity;
  const seating = new Seating(timetable, trial, random);
  const reshaping = new Reshaping(timetable, trial, seating);
  const unitOf = (meet: number): Unit => problem.unitOfMeet[meet]!;
  const startsOf = (meet: number): readonly number[] => unitOf(meet).starts[duration.kept[meet]!]!;
  const hardness = (meet: number): number =>
    unitOf(meet).time === NONE
      ? (duration.kept[meet]! * (unitOf(meet).resources.length + unitOf(meet).slots.length)) /
        (startsOf(meet).length + 1)
      : Number.MAX_VALUE;

  function cheapestStart(meet: number): number {
    const { exclusive } = unitOf(meet);
    const length = duration.kept[meet]!;
    const starts = random.shuffle([...startsOf(meet)]);
    const free = starts.filter((start) =>
      exclusive.every((resource) => timetable.busy.isFree(resource, start, length)),
    );
    let best = { start: time.kept[meet]!, change: 0 };
    for (const start of (free.length > 0 ? free : starts).slice(0, MOST_STARTS)) {
      timetable.edit(meet, start, length);
      timetable.priceEvents();
      timetable.pricePreassigned();
      if (gauges.change < best.change) best = { start, change: gauges.change };
      timetable.undo();
    }
    return best.start;
  }

  const pieces = range(problem.unitOfMeet.length).filter((meet) => duration.kept[meet]! > 0);
  for (const meet of random.shuffle(pieces).sort((a, b) => hardness(b) - hardness(a))) {
    reshaping.movePart(meet, 0, duration.kept[meet]!, cheapestStart(meet));
    reshaping.conclude();
  }
}
