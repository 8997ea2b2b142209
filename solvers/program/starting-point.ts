/** Improving a known timetable: reading it, and never giving back a worse one. */
import { compareCosts, type Cost } from '../../support/cost.js';
import { InputError, quote } from '../../support/errors.js';
import type { Instance, Solution } from '../../xhstt/model.js';
import { completeSolution, type Completion } from '../../xhstt/read/complete.js';
import { ignoreNotes, readDocument } from '../../xhstt/read/document.js';
import { sourcesOfFile } from '../../xhstt/read/sources.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import type { Search } from './solver-interface.js';

export interface StartingPoint {
  readonly solution: Solution;
  readonly cost: Cost;
}

/** Solutions of other instances are passed over: a hand-in often holds many. */
function* solutionsIn(file: string, instance: Instance): Generator<Completion> {
  for (const source of sourcesOfFile(file)) {
    for (const part of readDocument(source, ignoreNotes)) {
      if (part.kind === 'solution' && part.instanceId === instance.id) {
        yield completeSolution(instance, part.events, ignoreNotes);
      }
    }
  }
}

/** The best valid solution of `instance` in a file, by its true cost. Of equals, the first. */
export function readStartingPoint(file: string, instance: Instance): StartingPoint {
  let best: StartingPoint | undefined;
  let fault: string | undefined;
  for (const completion of solutionsIn(file, instance)) {
    if (!completion.valid) fault ??= completion.reason;
    else {
      const cost = scoreSolution(completion.solution);
      if (!best || compareCosts(cost, best.cost) < 0) best = { solution: completion.solution, cost };
    }
  }
  if (best) return best;
  const why = fault === undefined ? '' : ` The first invalid one: ${fault}`;
  throw new InputError(`The file holds no valid solution of ${quote(instance.id)}. Give --from one that does.${why}`, {
    file,
  });
}

/** The engine cannot hold every timetable as it stands, so the start itself is the best until a search beats it. */
export function noWorseThan(start: StartingPoint, search: Search): Search {
  const isBeaten = (): boolean => compareCosts(search.cost, start.cost) < 0;
  return {
    round: (progress) => search.round(progress),
    best: () => (isBeaten() ? search.best() : start.solution),
    get cost(): Cost {
      return isBeaten() ? search.cost : start.cost;
    },
    get moves(): number {
      return search.moves;
    },
  };
}
