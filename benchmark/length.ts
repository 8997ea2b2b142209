/** How long to measure. */
import { CalibrationError } from './calibration.js';

export const FULL_SECONDS = 30;
const LONGEST_SECONDS = 3600;

function parseSeconds(name: string, text: string): number {
  const seconds = /^\d*\.?\d+$/.test(text) ? Number(text) : 0;
  if (seconds > 0 && seconds <= LONGEST_SECONDS) return seconds;
  throw new CalibrationError(
    `${name} must be a number of seconds above 0 and at most ${LONGEST_SECONDS}, not ${JSON.stringify(text)}.`,
  );
}

/** The value of `--seconds`, or else of ITC_BENCHMARK_SECONDS, or else the full length. */
export function measuringSeconds(flag?: string): number {
  if (flag !== undefined) return parseSeconds('--seconds', flag);
  const variable = process.env.ITC_BENCHMARK_SECONDS;
  return variable ? parseSeconds('ITC_BENCHMARK_SECONDS', variable) : FULL_SECONDS;
}
