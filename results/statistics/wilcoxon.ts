import { normalTails } from './distributions.js';
import { midRanks, sum } from './mid-ranks.js';

/** Beyond this many non-zero differences the normal approximation takes over. */
const LARGEST_EXACT = 50;

export interface SignedRankTest {
  /** The rank sums of the positive and of the negative differences. */
  readonly positive: number;
  readonly negative: number;
  readonly pValue: number;
}

/** Counts the ways of giving signs to `ranks` whose positive ones sum to at most `smaller`. Ties need no correction. */
function exactPValue(ranks: readonly number[], smaller: number): number {
  // Ranks are multiples of a half, so `ways[s]` counts the subsets that sum to s / 2.
  const ways = new Float64Array(2 * smaller + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    const step = Math.round(2 * rank);
    for (let total = ways.length - 1; total >= step; total--) ways[total]! += ways[total - step]!;
  }
  return Math.min(1, (2 * ways.reduce((all, count) => all + count)) / 2 ** ranks.length);
}

/** Wilcoxon's two-sided signed-rank test. Differences of zero are dropped. */
export function signedRankTest(differences: readonly number[]): SignedRankTest {
  const decided = differences.filter((difference) => difference !== 0);
  const ranks = midRanks(decided.map(Math.abs));
  const positive = sum(ranks.filter((_, at) => decided[at]! > 0));
  const negative = sum(ranks) - positive;
  const pValue =
    ranks.length <= LARGEST_EXACT
      ? exactPValue(ranks, Math.min(positive, negative))
      : normalTails((positive - negative) / Math.sqrt(sum(ranks.map((rank) => rank ** 2))));
  return { positive, negative, pValue };
}
