import type { SearchState } from './state.js';

/** A round has so many batches, between which prices change, and a batch so many attempts. */
export const BATCHES = 16;
const ATTEMPTS = 100;

const STEPS = 1024;
/** Evenly spaced quantiles of the exponential distribution; the first stands for its whole tail. */
const QUANTILES = Float64Array.from({ length: STEPS }, (_, step) => -Math.log((step + 0.5) / STEPS));
const TAIL = Math.log(STEPS);

/** One batch of attempts, which accept a move with probability exp(-cost / temperature). */
export function metropolis(state: SearchState, temperature: number): void {
  const { random } = state;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const step = random.below(STEPS);
    state.attempt(temperature * (step === 0 ? TAIL - Math.log(1 - random.fraction()) : QUANTILES[step]!));
  }
}
