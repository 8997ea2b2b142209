/** The submissions of a competition, as they arrived. */
import type { Catalog } from '../../results/store/catalog.js';
import { mistakesIn, throwAll, type InputError } from '../../support/errors.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';
import { readArrival, type SolverSource } from './arrival.js';
import type { Competition } from './competition.js';

export interface Arrivals {
  readonly submissions: readonly Arrival[];
  /** By solver, for those whose files cannot be read. */
  readonly obstacles: ReadonlyMap<string, Obstacle>;
}

export function sourceOf(competition: Competition, index: number): SolverSource {
  return {
    locate: competition.locate,
    fault: (path, problem) => competition.fault(['solvers', index, ...path], problem),
  };
}

/** A disqualified solver's files are not looked at. With `only`, no other solver's are. */
export async function readArrivals(competition: Competition, catalog?: Catalog, only?: string): Promise<Arrivals> {
  const submissions: Arrival[] = [];
  const obstacles = new Map<string, Obstacle>();
  const mistakes: InputError[] = [];
  for (const [index, solver] of competition.solvers.entries()) {
    if (only === undefined ? solver.disqualified !== undefined : solver.name !== only) continue;
    try {
      submissions.push(await readArrival(solver, sourceOf(competition, index), catalog));
    } catch (error) {
      if (error instanceof Obstacle) obstacles.set(solver.name, error);
      else mistakes.push(...mistakesIn(error));
    }
  }
  throwAll(mistakes);
  return { submissions, obstacles };
}
