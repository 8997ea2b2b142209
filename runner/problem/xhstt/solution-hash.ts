import { sha256 } from '../../../support/hash.js';
import type { Solution } from '../../../xhstt/model.js';

/** Equal for equal timetables, however they are written. */
export function solutionHash({ pieces }: Solution): string {
  const lines = pieces.map(({ event, duration, time, resources }) => [event, duration, time, ...resources].join());
  return sha256(lines.sort().join('\n'));
}
