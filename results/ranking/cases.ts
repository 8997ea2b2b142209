import type { Cost } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import type { Entry, Scoreboard } from '../contest.js';
import { runKey } from '../record.js';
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

export function resultOfCost(cost: Cost, rules: Rules): CaseResult {
  return rules.infeasible === 'rank' || cost.infeasibility <= 0 ? roundedCost(cost, rules) : 'failed';
}

/** What a verdict is worth when ranking. */
export function resultOf({ verdict }: Entry, rules: Rules): CaseResult {
  return verdict.solution === 'valid' ? resultOfCost(verdict, rules) : 'failed';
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

/** The cases that are `listed`, where a solver may have no entry in one. Its result is then `absent`. */
export function listedCases(
  listed: readonly Pick<Entry, 'instance' | 'seed'>[],
  entries: readonly Entry[],
  solvers: readonly string[],
  rules: Rules,
  absent: 'excluded' | 'failed',
): Cases {
  const byKey = new Map(entries.map((entry) => [runKey(entry), entry]));
  const cases = (exclude: boolean): TestCase[] =>
    listed.map(({ instance, seed }) => ({
      instance,
      seed,
      results: solvers.map((solver): CaseResult => {
        const entry = byKey.get(runKey({ solver, instance, seed }));
        if (!entry) return absent;
        return exclude && entry.excluded ? 'excluded' : resultOf(entry, rules);
      }),
    }));
  return { cases: cases(true), casesWithoutExclusions: cases(false) };
}
