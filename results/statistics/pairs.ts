/** Each solver against each other one, on the cases from which neither is excluded. */
import type { InstanceMarks } from '../ranking/instance-marks.js';
import { compareScores, type RankingRule } from '../ranking/rule.js';
import { denoised, type Noisy } from './denoise.js';
import { holm } from './holm.js';
import { sum } from './mid-ranks.js';
import { signedRankTest } from './wilcoxon.js';

export const SIGNIFICANCE_LEVEL = 0.05;

export interface Competitor {
  readonly solver: string;
  /** Its position in the table of marks. */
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

/** How one solver fared against another on one instance. */
interface Tally {
  wins: number;
  ties: number;
  losses: number;
  /** The sum of the differences between their terms, in its favour. */
  lead: number;
  /** The sum of those terms' sizes, which says how much of the lead may be the noise of arithmetic. */
  size: number;
}

export interface Meeting {
  readonly rule: RankingRule;
  /** Seeds pair nothing: a run meets every run of the other solver, and not only that with the same seed. */
  readonly pooled: boolean;
}

/** Stands for an infinite difference, as that to the logarithm of 0 is. */
const LARGEST_LEAD = 1e301;
const RELATIVE_NOISE = 1e-14;

function tallyOf({ cases }: InstanceMarks, first: Competitor, second: Competitor, { rule, pooled }: Meeting): Tally {
  const tally = { wins: 0, ties: 0, losses: 0, lead: 0, size: 0 };
  for (const marks of cases) {
    const own = marks[first.column] ?? null;
    if (own === null) continue;
    for (const opposed of pooled ? cases : [marks]) {
      const other = opposed[second.column] ?? null;
      if (other === null) continue;
      const edge = -Math.sign(compareScores(rule, own, other));
      tally[edge > 0 ? 'wins' : edge < 0 ? 'losses' : 'ties']++;
      if (edge === 0) continue;
      const [a, b] = [rule.term(own), rule.term(other)];
      tally.lead += edge * Math.min(LARGEST_LEAD, Math.abs(a - b));
      tally.size += Math.min(LARGEST_LEAD, Math.abs(a) + Math.abs(b));
    }
  }
  return tally;
}

/** A difference of ranks depends on the other solvers, so there only its sign is used. */
function marginOf({ wins, ties, losses, lead, size }: Tally, { measure }: RankingRule): Noisy {
  const met = wins + ties + losses;
  if (measure === 'ranks') return { value: (wins - losses) / met, noise: 0 };
  return { value: lead / met, noise: (RELATIVE_NOISE * size) / met };
}

function meet(
  table: readonly InstanceMarks[],
  first: Competitor,
  second: Competitor,
  meeting: Meeting,
): Omit<Pair, 'holmPValue'> {
  const tallies = table.map((row) => tallyOf(row, first, second, meeting));
  const total = (outcome: keyof Tally): number => sum(tallies.map((one) => one[outcome]));
  const tally = { wins: total('wins'), ties: total('ties'), losses: total('losses') };
  const margins = tallies
    .filter(({ wins, ties, losses }) => wins + ties + losses > 0)
    .map((one) => marginOf(one, meeting.rule));
  const { positive, negative, pValue } = signedRankTest(denoised(margins));
  const better = positive > negative ? first.solver : second.solver;
  return { solver: first.solver, opponent: second.solver, ...tally, instances: margins.length, pValue, better };
}

/** Every pair once, the earlier of `competitors` first. */
export function comparePairs(
  table: readonly InstanceMarks[],
  competitors: readonly Competitor[],
  meeting: Meeting,
): Pair[] {
  const pairs = competitors.flatMap((first, at) =>
    competitors.slice(at + 1).map((second) => meet(table, first, second, meeting)),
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
