import type { Completion } from '../../xhstt/read/complete.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import type { Verdict } from '../record.js';

export function verdictOf(completion: Completion): Verdict {
  if (!completion.valid) return { solution: 'invalid', reason: completion.reason };
  const { infeasibility, objective } = scoreSolution(completion.solution);
  return { solution: 'valid', infeasibility, objective };
}
