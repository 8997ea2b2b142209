import { slice } from '../../../runner/sandbox/copying/bytes.js';

/** A problem whose outputs are "cost N;", for tests of noticing. */
export async function judgeToy(bytes) {
  const cost = /^cost (\d+);\s*$/.exec(slice(bytes).toString())?.[1];
  const verdict = cost
    ? { solution: 'valid', infeasibility: 0, objective: Number(cost) }
    : { solution: 'invalid', reason: 'cut' };
  return { verdict, notes: [], solutionHash: undefined };
}

export const fileOf = (text) => ({ kind: 'file', bytes: Buffer.from(text) });

/** A kept output as its cost, or as "invalid" or "missing". */
export const brief = (kept) => kept && (kept.verdict.objective ?? kept.verdict.solution);
