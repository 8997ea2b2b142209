import type { Workbench } from './workbench.js';

const STEPS = 1024;
/** Evenly spaced quantiles of the exponential distribution; the first stands for its whole tail. */
const QUANTILES = Float64Array.from({ length: STEPS }, (_, step) => -Math.log((step + 0.5) / STEPS));
const TAIL = Math.log(STEPS);

/** Tries `count` moves, accepting one that adds `energy` with probability exp(-energy). */
export function metropolis(bench: Workbench, count: number): void {
  const { random } = bench;
  for (let move = 0; move < count; move++) {
    const step = random.below(STEPS);
    bench.attempt(step === 0 ? TAIL - Math.log(1 - random.fraction()) : QUANTILES[step]!);
  }
}
