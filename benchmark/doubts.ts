import type { Timing } from './calibration.js';
import { FULL_SECONDS } from './length.js';

const STEADY_SPREAD = 0.05;

export function percent(fraction: number): string {
  return `${(fraction * 100).toFixed(1)}%`;
}

/** Reasons not to rely on a measurement that took `seconds`, each with its remedy. */
export function doubtsAbout({ spread }: Timing, seconds: number): string[] {
  const doubts: string[] = [];
  if (spread > STEADY_SPREAD) {
    doubts.push(
      `This machine's speed is unsteady: the spread is ${percent(spread)}. ` +
        'Close other programs, switch off power saving, and measure again.',
    );
  }
  if (seconds < FULL_SECONDS) {
    doubts.push(
      `A measurement of ${seconds} s is only an estimate. Take the full ${FULL_SECONDS} s for a competition.`,
    );
  }
  return doubts;
}
