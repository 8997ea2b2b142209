/** Resamples whole instances, since the seeds of one instance are not independent. */
import type { InstanceMarks } from '../ranking/instance-marks.js';
import { leadersAmong, type RankingRule } from '../ranking/rule.js';
import { quantile } from './quantile.js';

export const BOOTSTRAP = { resamples: 10_000, seed: 2011, confidence: 0.95 } as const;

export interface Estimate {
  /** The percentile interval of the score. */
  readonly low: number;
  readonly high: number;
  /** The share of resamples won; a shared first place counts in equal parts. */
  readonly chanceOfFirst: number;
}

/** Uniform numbers in [0, 1): a Weyl sequence through MurmurHash3's finalizer. */
function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** An estimate for each solver: null for one with no ranked case, and for all when there is nothing to resample. */
export function bootstrap(rule: RankingRule, table: readonly InstanceMarks[], solvers: number): (Estimate | null)[] {
  if (table.length < 2) return Array.from({ length: solvers }, () => null);
  const random = seededRandom(BOOTSTRAP.seed);
  // At `instance * solvers + solver`: the sum of that solver's terms on that instance, and the weight open to it.
  const allSums = Float64Array.from(table.flatMap(({ sums }) => sums));
  const allOpen = Float64Array.from(table.flatMap(({ counts, weight }) => counts.map((count) => count * weight)));
  const allOffered = table.map(({ cases, weight }) => cases.length * weight);
  const outcomes = Array.from({ length: solvers }, () => ({ scores: [] as number[], firsts: 0 }));
  let decided = 0;
  for (let resample = 0; resample < BOOTSTRAP.resamples; resample++) {
    const [sums, open] = [new Float64Array(solvers), new Float64Array(solvers)];
    let offered = 0;
    for (let draw = 0; draw < table.length; draw++) {
      const instance = Math.floor(random() * table.length);
      offered += allOffered[instance]!;
      for (let solver = 0; solver < solvers; solver++) {
        sums[solver]! += allSums[instance * solvers + solver]!;
        open[solver]! += allOpen[instance * solvers + solver]!;
      }
    }
    const scores = outcomes.map((_, solver) => rule.total(sums[solver]!, open[solver]!, offered));
    const leaders = leadersAmong(rule, scores);
    if (leaders.length === 0) continue;
    decided++;
    for (const solver of leaders) outcomes[solver]!.firsts += 1 / leaders.length;
    scores.forEach((score, solver) => score !== null && outcomes[solver]!.scores.push(score));
  }
  const tail = (1 - BOOTSTRAP.confidence) / 2;
  return outcomes.map(({ scores, firsts }) => {
    if (scores.length === 0) return null;
    const sorted = Float64Array.from(scores).sort();
    return { low: quantile(sorted, tail), high: quantile(sorted, 1 - tail), chanceOfFirst: firsts / decided };
  });
}
