import type { Finding } from '../check/findings.js';

const MOST_SHOWN = 10;

/** One failure for each of the first faults, or, where there is none, what was found to hold. */
export function conclude(check: string, faults: readonly string[], held: string): Finding[] {
  const distinct = [...new Set(faults)];
  const more = distinct.length - MOST_SHOWN;
  const messages = [
    ...distinct.slice(0, MOST_SHOWN),
    ...(more > 0 ? [`There are ${more} more such differences.`] : []),
  ];
  return messages.length > 0
    ? messages.map((message) => ({ check, status: 'fail', message }))
    : [{ check, status: 'ok', message: held }];
}
