import type { Scoreboard } from '../contest.js';
import { averageRankRule } from './average-rank.js';
import { directionOf } from './cost-order.js';
import { formulaRule } from './formula.js';
import { pointsRule } from './points.js';
import { prizesRule } from './prizes.js';
import type { RankingRule } from './rule.js';

/** The rule in force. */
export function ruleOf({ rules, solvers, awards, instanceDetails = [] }: Scoreboard): RankingRule {
  const { ranking } = rules;
  if (awards) return prizesRule(awards, solvers);
  if (typeof ranking === 'string') return averageRankRule(ranking, directionOf(rules));
  if (ranking.rule === 'points') return pointsRule(ranking, rules);
  const bestKnown = new Map(instanceDetails.map(({ id, bestKnown }) => [id, bestKnown]));
  return formulaRule(ranking, { solvers, bestKnown, rules });
}
