/** Round 1's rule. The round awards the prizes, since they go by when a solution came in; here they are counted. */
import type { Award } from '../contest.js';
import { PLAIN_TERMS, type RankingRule } from './rule.js';

export const AWARD_RULE =
  'An instance goes to the best solution that strictly beats the best known, the earlier one on a tie, and never ' +
  'to a contributor. Costs are infeasibility/objective.';

export function prizesRule(awards: readonly Award[], solvers: readonly string[]): RankingRule {
  const winners = new Map(awards.map(({ instance, winner }) => [instance, winner?.solver]));
  return {
    ...{ measure: 'prizes', scoreName: 'prizes', better: 'higher', decimals: 0, addsUp: true },
    statement: AWARD_RULE,
    marks: (cases) =>
      cases.map(({ instance, results }) =>
        results.map((result, at) => (result === 'excluded' ? null : Number(winners.get(instance) === solvers[at]))),
      ),
    ...PLAIN_TERMS,
    total: (sum) => sum,
  };
}
