/** The submissions of a competition, as they arrived. */
import type { Catalog } from '../../results/store/catalog.js';
import { mistakesIn, throwAll, type InputError } from '../../support/errors.js';
import { asObstacle, Obstacle, type Arrival } from '../submissions/submission.js';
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

interface ArrivalReader {
  readonly name: string;
  /** Rejects for a mistake in the competition file. */
  readonly read: () => Promise<Arrival | Obstacle>;
}

/** A disqualified solver's files are not looked at. With `only`, no other solver's are. */
export function arrivalReaders(competition: Competition, catalog?: Catalog, only?: string): ArrivalReader[] {
  return [...competition.solvers.entries()]
    .filter(([, { name, disqualified }]) => (only === undefined ? disqualified === undefined : name === only))
    .map(([index, solver]) => ({
      name: solver.name,
      read: () => readArrival(solver, sourceOf(competition, index), catalog).catch(asObstacle),
    }));
}

export async function readArrivals(competition: Competition, catalog?: Catalog, only?: string): Promise<Arrivals> {
  const submissions: Arrival[] = [];
  const obstacles = new Map<string, Obstacle>();
  const mistakes: InputError[] = [];
  for (const { name, read } of arrivalReaders(competition, catalog, only)) {
    try {
      const arrived = await read();
      if (arrived instanceof Obstacle) obstacles.set(name, arrived);
      else submissions.push(arrived);
    } catch (error) {
      mistakes.push(...mistakesIn(error));
    }
  }
  throwAll(mistakes);
  return { submissions, obstacles };
}
