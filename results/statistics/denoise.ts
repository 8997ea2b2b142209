/** A computed number, and how far the rounding of its arithmetic may have moved it. */
export interface Noisy {
  readonly value: number;
  readonly noise: number;
}

/** A test of ranks needs zeros and equal sizes to be exactly so. The values come back in the order of their sizes. */
export function denoised(numbers: readonly Noisy[]): number[] {
  let kept: Noisy = { value: 0, noise: 0 };
  return numbers
    .toSorted((a, b) => Math.abs(a.value) - Math.abs(b.value))
    .map(({ value, noise }) => {
      const size = Math.abs(value);
      if (size <= noise) return 0;
      if (size - kept.value > noise + kept.noise) kept = { value: size, noise };
      return Math.sign(value) * kept.value;
    });
}
