import type { Timing } from './calibration.js';

function quantile(sorted: readonly number[], fraction: number): number {
  const position = (sorted.length - 1) * fraction;
  const [below, above] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!];
  return below + (above - below) * (position % 1);
}

/** A disturbance only ever slows a sample, so the fastest twentieth stands for the machine better than the median. */
export function summarize(samples: readonly number[]): Timing {
  const sorted = [...samples].sort((a, b) => a - b);
  const cpuSeconds = quantile(sorted, 0.05);
  return { cpuSeconds, spread: (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / cpuSeconds };
}
