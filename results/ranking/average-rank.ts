/** The ITC2011 ranking: one pure function of costs, shared by the store, by archives and by the rounds. */
import { compareCosts, type Cost } from '../../support/cost.js';
import { groupBy } from '../../support/group-by.js';
import type { AverageRanking } from '../rules.js';
import type { CostOrder } from './cost-order.js';
import { mean, PLAIN_TERMS, type CaseResult, type RankingRule, type TestCase } from './rule.js';

export interface Standing {
  readonly place: number;
  readonly solver: string;
  /** Null for a competitor that has no ranked case; it is placed last. */
  readonly averageRank: number | null;
  readonly cases: number;
  /** What decides the place under the rule in force. By default that is the average rank. */
  readonly score: number | null;
}

export const POOLED_RULE = 'All the runs on an instance are ranked together, and each run counts as a case.';

/** Those that have a cost, best first, and those that failed. */
function sortedIn(results: readonly CaseResult[], order: CostOrder): { placed: number[]; failed: number[] } {
  const [placed, failed]: [number[], number[]] = [[], []];
  results.forEach((result, at) => result !== 'excluded' && (result === 'failed' ? failed : placed).push(at));
  const costs = results as readonly Cost[];
  return { placed: placed.sort((a, b) => order(costs[a]!, costs[b]!)), failed };
}

/** The competitors that are not excluded, in groups of equal results, best first. Failures are the last group. */
export function tiesIn(results: readonly CaseResult[], order: CostOrder): number[][] {
  const { placed, failed } = sortedIn(results, order);
  const costs = results as readonly Cost[];
  const ties: number[][] = [];
  for (let start = 0, end = 1; start < placed.length; start = end++) {
    while (end < placed.length && order(costs[placed[start]!]!, costs[placed[end]!]!) === 0) end++;
    ties.push(placed.slice(start, end));
  }
  return failed.length > 0 ? [...ties, failed] : ties;
}

function ranksIn(results: readonly CaseResult[], order: CostOrder): (number | null)[] {
  const ranks = results.map((): number | null => null);
  let ahead = 0;
  for (const tie of tiesIn(results, order)) {
    for (const competitor of tie) ranks[competitor] = ahead + (tie.length + 1) / 2;
    ahead += tie.length;
  }
  return ranks;
}

/** Each competitor's rank in one case: equal results share the mean of their positions; null where excluded. */
export function rankCase(results: readonly CaseResult[]): (number | null)[] {
  return ranksIn(results, compareCosts);
}

/** The ranks of every case, in the order given. `pooled` ranks all the results on an instance together. */
export function rankCases(
  cases: readonly TestCase[],
  ranking: AverageRanking,
  order: CostOrder = compareCosts,
): (number | null)[][] {
  if (ranking === 'by-case') return cases.map(({ results }) => ranksIn(results, order));
  const ranks: (number | null)[][] = [];
  for (const positions of groupBy(cases.keys(), (at) => cases[at]!.instance).values()) {
    const results = positions.flatMap((at) => cases[at]!.results);
    const pool = ranksIn(results, order);
    const width = pool.length / positions.length;
    positions.forEach((at, row) => (ranks[at] = pool.slice(row * width, (row + 1) * width)));
  }
  return ranks;
}

export function averageRankRule(ranking: AverageRanking, order: CostOrder): RankingRule {
  const group =
    ranking === 'pooled' ? 'All runs on an instance are ranked together' : 'All solutions of a test case are ranked';
  return {
    ...{ measure: 'ranks', scoreName: 'average rank', better: 'lower', decimals: 2, addsUp: false },
    statement: `${group} by cost, and the lowest average rank wins.`,
    marks: (cases) => rankCases(cases, ranking, order),
    ...PLAIN_TERMS,
    total: mean,
  };
}

/** `ranks` has a row for each case. Competitors with equal average ranks share a place and keep their given order. */
export function standingsByRank(
  competitors: readonly string[],
  ranks: readonly (readonly (number | null)[])[],
): Standing[] {
  const totals = competitors.map((solver) => ({ solver, sum: 0, cases: 0 }));
  for (const row of ranks) {
    row.forEach((rank, competitor) => {
      if (rank === null) return;
      totals[competitor]!.sum += rank;
      totals[competitor]!.cases++;
    });
  }
  // Sums are exact multiples of a half, so equal fractions divide to equal doubles.
  const scored = totals
    .map(({ solver, sum, cases }) => ({ solver, cases, averageRank: mean(sum, cases, cases) }))
    .sort((a, b) => (a.averageRank ?? Number.MAX_VALUE) - (b.averageRank ?? Number.MAX_VALUE));
  return scored.map(({ solver, cases, averageRank }) => {
    const place = scored.findIndex((other) => other.averageRank === averageRank) + 1;
    return { place, solver, averageRank, cases, score: averageRank };
  });
}

/** The standings, best first. Competitors with equal average ranks share a place and keep their given order. */
export function rankCompetitors(
  competitors: readonly string[],
  cases: readonly TestCase[],
  ranking: AverageRanking = 'by-case',
): Standing[] {
  return standingsByRank(competitors, rankCases(cases, ranking));
}
