/** Each solver against each other one, on the cases from which neither is excluded. */
import type { InstanceRanks } from '../ranking/instance-ranks.js';
import type { Rules } from '../rules.js';
import { holm } from './holm.js';
import { sum } from './mid-ranks.js';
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
  /** Test cases, or pairs of runs when the ranking is pooled, as `solver` sees them. */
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

interface Tally {
  wins: number;
  ties: number;
  losses: number;
}

/** By case, a run meets the other solver's run with the same seed. Pooled, seeds pair nothing: it meets every run. */
function tallyOf({ cases }: InstanceRanks, first: Competitor, second: Competitor, ranking: Rules['ranking']): Tally {
  const tally = { wins: 0, ties: 0, losses: 0 };
  for (const ranks of cases) {
    const own = ranks[first.column] ?? null;
    if (own === null) continue;
    for (const opposed of ranking === 'pooled' ? cases : [ranks]) {
      const other = opposed[second.column] ?? null;
      if (other === null) continue;
      if (own < other) tally.wins++;
      else if (own > other) tally.losses++;
      else tally.ties++;
    }
  }
  return tally;
}

function meet(tallies: readonly Tally[], first: Competitor, second: Competitor): Omit<Pair, 'holmPValue'> {
  const total = (outcome: keyof Tally): number => sum(tallies.map((one) => one[outcome]));
  const tally = { wins: total('wins'), ties: total('ties'), losses: total('losses') };
  const margins = tallies
    .filter(({ wins, ties, losses }) => wins + ties + losses > 0)
    .map(({ wins, ties, losses }) => (wins - losses) / (wins + ties + losses));
  const { positive, negative, pValue } = signedRankTest(margins);
  const better = positive > negative ? first.solver : second.solver;
  return { solver: first.solver, opponent: second.solver, ...tally, instances: margins.length, pValue, better };
}

/** Every pair once, the earlier of `competitors` first. */
export function comparePairs(
  table: readonly InstanceRanks[],
  competitors: readonly Competitor[],
  ranking: Rules['ranking'],
): Pair[] {
  const pairs = competitors.flatMap((first, at) =>
    competitors.slice(at + 1).map((second) =>
      meet(
        table.map((row) => tallyOf(row, first, second, ranking)),
        first,
        second,
      ),
    ),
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
