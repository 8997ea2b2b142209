/** What new results change, as it is shown to the organizer. */
import { scoringOf, type Scoring } from '../../results/leaderboard/placings.js';
import { isChanged, movesBetween, type Move, type Rejudgeable, type Rejudged } from '../../results/movement.js';
import { formatCost } from '../../support/cost.js';

export interface ChangedResult {
  readonly solver: string;
  readonly instance: string;
  readonly seed: number | null;
  /** In words, such as "finished, 0/3". */
  readonly before: string;
  readonly after: string;
}

export interface Movement {
  /** How many new results there are. */
  readonly rejudged: number;
  readonly changed: readonly ChangedResult[];
  readonly standings: readonly Move[];
  readonly scoring: Scoring;
}

function inWords(result: Rejudgeable): string {
  const verdict = result.solution === 'valid' ? formatCost(result) : result.solution;
  return result.outcome ? `${result.outcome}, ${verdict}` : verdict;
}

export function movementOf(rejudged: Rejudged): Movement {
  const changed = rejudged.replacements.filter(isChanged).map(({ before, after }) => ({
    solver: after.solver,
    instance: after.instance,
    seed: after.seed ?? null,
    before: inWords(before),
    after: inWords(after),
  }));
  const { before, after, replacements } = rejudged;
  return { rejudged: replacements.length, changed, standings: movesBetween(before, after), scoring: scoringOf(after) };
}
