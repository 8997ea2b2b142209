/** The rules that turn results into standings. They are applied when ranking, so changing one repeats no run. */
export interface Rules {
  /** `by-case` ranks each instance and seed apart; `pooled` ranks all runs on an instance together. */
  readonly ranking: 'by-case' | 'pooled';
  /** `fail`: an infeasible solution ties for last, whatever its cost. */
  readonly infeasible: 'rank' | 'fail';
  readonly lateSolutions: 'count' | 'ignore';
  /** Rounds 1 and 3: what is received after it does not count. ISO 8601 in UTC. */
  readonly deadline: string | null;
}

export const DEFAULT_RULES: Rules = { ranking: 'by-case', infeasible: 'rank', lateSolutions: 'count', deadline: null };
