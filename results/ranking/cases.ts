import type { Entry, Scoreboard } from '../contest.js';
import { DEFAULT_RULES, type Rules } from '../rules.js';
import type { CaseResult, TestCase } from './average-rank.js';

/** The seed of a solution that was not made by a seeded run. */
export const NO_SEED = 'none';

export type Cases = Required<Pick<Scoreboard, 'cases' | 'casesWithoutExclusions'>>;

/** The same text for the same test case, to look it up by. */
export function caseKey({ instance, seed }: Pick<Entry, 'instance' | 'seed'>): string {
  return `${seed.length} ${seed}${instance}`;
}

/** What a verdict is worth when ranking. */
export function resultOf({ verdict }: Entry, { infeasible }: Rules): CaseResult {
  return verdict.solution === 'valid' && (infeasible === 'rank' || verdict.infeasibility <= 0) ? verdict : 'failed';
}

/** Each row is one case: an entry for each solver, in the solvers' order. */
export function casesOf(rows: readonly (readonly Entry[])[], rules: Rules = DEFAULT_RULES): Cases {
  const counted = (entry: Entry): CaseResult => resultOf(entry, rules);
  const cases = (result: (entry: Entry) => CaseResult): TestCase[] =>
    rows.map((row) => ({ instance: row[0]!.instance, seed: row[0]!.seed, results: row.map(result) }));
  return {
    cases: cases((entry) => (entry.excluded ? 'excluded' : counted(entry))),
    casesWithoutExclusions: cases(counted),
  };
}
