import { quote } from '../../support/errors.js';
import type { Entry, Scoreboard } from '../contest.js';
import { DEFAULT_RULES, type Rules } from '../rules.js';
import { roundedCost } from './cost-order.js';
import type { CaseResult, TestCase } from './rule.js';
import { countingTest } from './sets.js';

/** The seed of a solution that was not made by a seeded run. */
export const NO_SEED = 'none';

export type Cases = Required<Pick<Scoreboard, 'cases' | 'casesWithoutExclusions'>>;

/** The same text for the same test case, to look it up by. */
export function caseKey({ instance, seed }: Pick<Entry, 'instance' | 'seed'>): string {
  return `${seed.length} ${seed}${instance}`;
}

export function nameEntry({ solver, instance, seed }: Pick<Entry, 'solver' | 'instance' | 'seed'>): string {
  return `${quote(solver)} on ${quote(instance)}${seed === NO_SEED ? '' : `, seed ${seed}`}`;
}

/** What a verdict is worth when ranking. */
export function resultOf({ verdict }: Entry, rules: Rules): CaseResult {
  const counts = verdict.solution === 'valid' && (rules.infeasible === 'rank' || verdict.infeasibility <= 0);
  return counts ? roundedCost(verdict, rules) : 'failed';
}

/** Each row is one case: an entry for each solver, in the solvers' order. A set that is not ranked has no cases. */
export function casesOf(all: readonly (readonly Entry[])[], rules: Rules = DEFAULT_RULES): Cases {
  const counts = countingTest(rules);
  const rows = all.filter((row) => counts(row[0]!.instance));
  const counted = (entry: Entry): CaseResult => resultOf(entry, rules);
  const cases = (result: (entry: Entry) => CaseResult): TestCase[] =>
    rows.map((row) => ({ instance: row[0]!.instance, seed: row[0]!.seed, results: row.map(result) }));
  return {
    cases: cases((entry) => (entry.excluded ? 'excluded' : counted(entry))),
    casesWithoutExclusions: cases(counted),
  };
}
