/** Each solver against each other one, on the cases from which neither is excluded. */
import type { InstanceRanks } from '../ranking/instance-ranks.js';
import { holm } from './holm.js';
import { signedRankTest } from './wilcoxon.js';

export const SIGNIFICANCE_LEVEL = 0.05;

export interface Competitor {
  readonly solver: string;
  /** Its position in the rank table. */
  readonly column: number;
}

export interface Pair {
  readonly solver: string;
  readonly opponent: string;
  /** Test cases, as `solver` sees them. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  /** The instances on which the two met. */
  readonly instances: number;
  readonly pValue: number;
  readonly holmPValue: number;
  /** The one that is significantly better, if either is. */
  readonly better: string | null;
}

function meet(table: readonly InstanceRanks[], first: Competitor, second: Competitor): Omit<Pair, 'holmPValue'> {
  const tally = { wins: 0, ties: 0, losses: 0 };
  const margins: number[] = [];
  for (const { cases } of table) {
    let [lead, met] = [0, 0];
    for (const ranks of cases) {
      const own = ranks[first.column] ?? null;
      const other = ranks[second.column] ?? null;
      if (own === null || other === null) continue;
      if (own < other) tally.wins++;
      else if (own > other) tally.losses++;
      else tally.ties++;
      lead += Math.sign(other - own);
      met++;
    }
    if (met > 0) margins.push(lead / met);
  }
  const { positive, negative, pValue } = signedRankTest(margins);
  const better = positive > negative ? first.solver : second.solver;
  return { solver: first.solver, opponent: second.solver, ...tally, instances: margins.length, pValue, better };
}

/** Every pair once, the earlier of `competitors` first. */
export function comparePairs(table: readonly InstanceRanks[], competitors: readonly Competitor[]): Pair[] {
  const pairs = competitors.flatMap((first, at) =>
    competitors.slice(at + 1).map((second) => meet(table, first, second)),
  );
  const adjusted = holm(pairs.map(({ pValue }) => pValue));
  return pairs.map(({ better, ...pair }, at) => ({
    ...pair,
    holmPValue: adjusted[at]!,
    better: adjusted[at]! <= SIGNIFICANCE_LEVEL ? better : null,
  }));
}

/** With fewer instances no pair can be significant: a clean sweep of n instances has p = 2 / 2^n before Holm. */
export function instancesNeeded(pairs: number): number {
  return Math.ceil(Math.log2((2 * Math.max(1, pairs)) / SIGNIFICANCE_LEVEL));
}
