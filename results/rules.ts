/** The rules that turn results into standings. They are applied when ranking, so changing one repeats no run. */

/** `by-case` ranks each instance and seed apart; `pooled` ranks all runs on an instance together. */
export type AverageRanking = 'by-case' | 'pooled';

export const TIES = ['share', 'share-rounded-up', 'best'] as const;
export const TOTALS = ['mean', 'sum', 'geometric-mean'] as const;

export interface PointsRanking {
  readonly rule: 'points';
  /** For the first place, the second and so on. Empty where every set has its own. */
  readonly points: readonly number[];
  readonly ties: (typeof TIES)[number];
}

export interface FormulaRanking {
  readonly rule: 'formula';
  readonly formula: string;
  /** What a missing, invalid or infeasible result scores. */
  readonly failure: number;
  readonly total: (typeof TOTALS)[number];
  readonly better: 'higher' | 'lower';
}

export type Ranking = AverageRanking | PointsRanking | FormulaRanking;

export interface InstanceSet {
  readonly name: string;
  /** Their Ids. */
  readonly instances: readonly string[];
  /** In place of the ranking's table. */
  readonly points: readonly number[] | null;
  /** "now", or ISO 8601 in UTC. Null for a set that stays secret until the end. */
  readonly release: string | null;
  readonly ranked: boolean;
}

/** The optional ones are absent unless they are used, so that stored terms and published data stay as they were. */
export interface Rules {
  readonly ranking: Ranking;
  /** `fail`: an infeasible solution ties for last, whatever its cost. */
  readonly infeasible: 'rank' | 'fail';
  readonly lateSolutions: 'count' | 'ignore';
  /** Rounds 1 and 3: what is received after it does not count. ISO 8601 in UTC. */
  readonly deadline: string | null;
  /** A greater objective is better. */
  readonly maximize?: boolean | undefined;
  /** Costs are rounded to so many decimals before they are compared. */
  readonly decimals?: number | undefined;
  readonly sets?: readonly InstanceSet[] | undefined;
  /** The standings are narrowed to this set. That is a reader's choice, and never one of a competition's terms. */
  readonly onlySet?: string | undefined;
}

export const DEFAULT_RULES: Rules = { ranking: 'by-case', infeasible: 'rank', lateSolutions: 'count', deadline: null };

export const MOST_DECIMALS = 15;

export type RankingName = AverageRanking | 'points' | 'formula';

export function rankingName(ranking: Ranking): RankingName {
  return typeof ranking === 'string' ? ranking : ranking.rule;
}

/** As the setting could be written, with every value. Seals hold this text, so it must never be spelled otherwise. */
export function rankingText(ranking: Ranking): string {
  if (typeof ranking === 'string') return ranking;
  const keys = ['rule', 'points', 'ties', 'formula', 'failure', 'total', 'better'];
  return JSON.stringify(ranking, keys);
}
