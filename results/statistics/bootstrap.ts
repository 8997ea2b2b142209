/** Resamples whole instances, since the seeds of one instance are not independent. */
import type { InstanceRanks } from '../ranking/instance-ranks.js';
import { quantile } from './quantile.js';

export const BOOTSTRAP = { resamples: 10_000, seed: 2011, confidence: 0.95 } as const;

export interface Estimate {
  /** The percentile interval of the average rank. */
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
export function bootstrap(table: readonly InstanceRanks[], solvers: number): (Estimate | null)[] {
  if (table.length < 2) return Array.from({ length: solvers }, () => null);
  const random = seededRandom(BOOTSTRAP.seed);
  // At `instance * solvers + solver`: the sum and the number of that solver's ranks on that instance.
  const allSums = Float64Array.from(table.flatMap(({ sums }) => sums));
  const allCounts = Float64Array.from(table.flatMap(({ counts }) => counts));
  const outcomes = Array.from({ length: solvers }, () => ({ averages: [] as number[], firsts: 0 }));
  let decided = 0;
  for (let resample = 0; resample < BOOTSTRAP.resamples; resample++) {
    const [sums, counts] = [new Float64Array(solvers), new Float64Array(solvers)];
    for (let draw = 0; draw < table.length; draw++) {
      const row = Math.floor(random() * table.length) * solvers;
      for (let solver = 0; solver < solvers; solver++) {
        sums[solver]! += allSums[row + solver]!;
        counts[solver]! += allCounts[row + solver]!;
      }
    }
    const averages = sums.map((sum, solver) => (counts[solver]! > 0 ? sum / counts[solver]! : Infinity));
    const best = Math.min(...averages);
    if (best === Infinity) continue;
    decided++;
    const share = 1 / averages.filter((average) => average === best).length;
    averages.forEach((average, solver) => {
      if (average < Infinity) outcomes[solver]!.averages.push(average);
      if (average === best) outcomes[solver]!.firsts += share;
    });
  }
  const tail = (1 - BOOTSTRAP.confidence) / 2;
  return outcomes.map(({ averages, firsts }) => {
    if (averages.length === 0) return null;
    const sorted = Float64Array.from(averages).sort();
    return { low: quantile(sorted, tail), high: quantile(sorted, 1 - tail), chanceOfFirst: firsts / decided };
  });
}
