/** The ITC2011 ranking: one pure function of costs, shared by the store, by archives and by the rounds. */
import { compareCosts, type Cost } from '../../support/cost.js';
import { groupBy } from '../../support/group-by.js';
import type { Rules } from '../rules.js';

/** A competitor's result in one test case. `failed` covers absent, invalid and duplicate solutions. */
export type CaseResult = Cost | 'failed' | 'excluded';

export interface TestCase {
  readonly instance: string;
  readonly seed: string;
  /** One for each competitor, in the competitors' order. */
  readonly results: readonly CaseResult[];
}

export interface Standing {
  readonly place: number;
  readonly solver: string;
  /** Null for a competitor that has no ranked case; it is placed last. */
  readonly averageRank: number | null;
  readonly cases: number;
}

function compareResults(a: Cost | 'failed', b: Cost | 'failed'): number {
  if (a === 'failed' || b === 'failed') return Number(a === 'failed') - Number(b === 'failed');
  return compareCosts(a, b);
}

/** Each competitor's rank in one case: equal results share the mean of their positions; null where excluded. */
export function rankCase(results: readonly CaseResult[]): (number | null)[] {
  const ranked = results
    .map((result, competitor) => ({ result, competitor }))
    .filter((one): one is { result: Cost | 'failed'; competitor: number } => one.result !== 'excluded')
    .sort((a, b) => compareResults(a.result, b.result));
  const ranks = results.map((): number | null => null);
  for (let first = 0, end = 0; first < ranked.length; first = end) {
    while (end < ranked.length && compareResults(ranked[first]!.result, ranked[end]!.result) === 0) end++;
    for (let tied = first; tied < end; tied++) ranks[ranked[tied]!.competitor] = (first + 1 + end) / 2;
  }
  return ranks;
}

/** The ranks of every case, in the order given. `pooled` ranks all the results on an instance together. */
export function rankCases(cases: readonly TestCase[], ranking: Rules['ranking']): (number | null)[][] {
  if (ranking === 'by-case') return cases.map(({ results }) => rankCase(results));
  const ranks: (number | null)[][] = [];
  for (const positions of groupBy(cases.keys(), (at) => cases[at]!.instance).values()) {
    const pool = rankCase(positions.flatMap((at) => cases[at]!.results));
    const width = pool.length / positions.length;
    positions.forEach((at, row) => (ranks[at] = pool.slice(row * width, (row + 1) * width)));
  }
  return ranks;
}

/** The standings, best first. Competitors with equal average ranks share a place and keep their given order. */
export function rankCompetitors(
  competitors: readonly string[],
  cases: readonly TestCase[],
  ranking: Rules['ranking'] = 'by-case',
): Standing[] {
  const totals = competitors.map((solver) => ({ solver, sum: 0, cases: 0 }));
  for (const ranks of rankCases(cases, ranking)) {
    ranks.forEach((rank, competitor) => {
      if (rank === null) return;
      totals[competitor]!.sum += rank;
      totals[competitor]!.cases++;
    });
  }
  // Sums are exact multiples of a half, so equal fractions divide to equal doubles.
  const scored = totals
    .map(({ solver, sum, cases }) => ({ solver, cases, score: cases > 0 ? sum / cases : Number.MAX_VALUE }))
    .sort((a, b) => a.score - b.score);
  return scored.map(({ solver, cases, score }) => ({
    place: scored.findIndex((other) => other.score === score) + 1,
    solver,
    averageRank: cases > 0 ? score : null,
    cases,
  }));
}
