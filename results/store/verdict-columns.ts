import type { Verdict } from '../record.js';

export interface VerdictColumns {
  readonly solution: Verdict['solution'];
  readonly reason: string | null;
  readonly infeasibility: number | null;
  readonly objective: number | null;
}

/** A verdict as flat fields, for SQL and for the rows that commands print. */
export function verdictColumns(verdict: Verdict): VerdictColumns {
  const cost = verdict.solution === 'valid' ? verdict : undefined;
  return {
    solution: verdict.solution,
    infeasibility: cost?.infeasibility ?? null,
    objective: cost?.objective ?? null,
    reason: verdict.solution === 'invalid' ? verdict.reason : null,
  };
}
