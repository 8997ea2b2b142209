/** How a rejudge or a withdrawal moves the standings. */
import { compareCosts } from '../support/cost.js';
import type { Scoreboard } from './contest.js';
import { verdictUnder } from './late-rule.js';
import { standingsOf, type Placing } from './ranking/standings.js';
import type { Outcome, RunRecord, Verdict, Versions } from './record.js';
import type { Rules } from './rules.js';

/** A solver's standing after a change, and before it. */
export interface Move extends Placing {
  readonly placeBefore: number;
  readonly averageRankBefore: number | null;
  readonly casesBefore: number;
  readonly scoreBefore: number | null;
  /** Round 1 only. */
  readonly prizesBefore?: number | undefined;
}

/** A run, or a solution that was handed in, which has no seed, outcome, submission or limits. */
export type Rejudgeable = Verdict &
  Partial<Versions> & {
    readonly solver: string;
    readonly instance: string;
    readonly seed?: number;
    readonly outcome?: Outcome;
  };

export interface Replacement<Result = Rejudgeable> {
  readonly before: Result;
  readonly after: Result;
}

export interface Rejudged {
  readonly before: Scoreboard;
  readonly after: Scoreboard;
  readonly replacements: readonly Replacement[];
}

/** Each run with the verdict that counts under the rules. */
export function asCounted({ lateSolutions }: Rules, replacements: readonly Replacement<RunRecord>[]): Replacement[] {
  const counted = (run: RunRecord): Rejudgeable => ({ ...run, ...verdictUnder(lateSolutions, run) });
  return replacements.map(({ before, after }) => ({ before: counted(before), after: counted(after) }));
}

/** Both boards have the same solvers. */
export function movesBetween(before: Scoreboard, after: Scoreboard): Move[] {
  const earlier = new Map(standingsOf(before).map((standing) => [standing.solver, standing]));
  return standingsOf(after).map((standing) => {
    const { place, averageRank, cases, score, prizes } = earlier.get(standing.solver)!;
    return {
      ...standing,
      placeBefore: place,
      averageRankBefore: averageRank,
      casesBefore: cases,
      scoreBefore: score,
      prizesBefore: prizes,
    };
  });
}

export function hasMoved(move: Move): boolean {
  return (['place', 'averageRank', 'cases', 'score'] as const).some((key) => move[key] !== move[`${key}Before`]);
}

export function isChanged({ before: a, after: b }: Replacement): boolean {
  if (a.outcome !== b.outcome) return true;
  return a.solution === 'valid' && b.solution === 'valid' ? compareCosts(a, b) !== 0 : a.solution !== b.solution;
}
