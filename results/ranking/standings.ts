/** The standings under the rule in force. */
import { groupBy } from '../../support/group-by.js';
import type { Scoreboard } from '../contest.js';
import { averageRankRule, standingsByRank, type Standing } from './average-rank.js';
import { directionOf } from './cost-order.js';
import { marksByInstance, scoreOn, type InstanceMarks } from './instance-marks.js';
import { ruleOf } from './rule-of.js';
import { compareScores, type RankingRule } from './rule.js';
import { setFinder } from './sets.js';

/** Where scores add up, it is the set's part of the score. Otherwise it is the score on that set. */
export interface SetShare {
  /** Null for the instances that are in no set. */
  readonly set: string | null;
  readonly score: number | null;
  readonly cases: number;
}

export interface Placing extends Standing {
  /** Round 1 only: the score. */
  readonly prizes?: number;
  /** Only where there are sets. */
  readonly sets?: readonly SetShare[];
}

/** Under every rule a solver has an average rank too. */
export function ranksRuleOf({ rules }: Scoreboard): RankingRule {
  return averageRankRule(rules.ranking === 'pooled' ? 'pooled' : 'by-case', directionOf(rules));
}

function sharesOf(board: Scoreboard, rule: RankingRule, table: readonly InstanceMarks[]): (at: number) => SetShare[] {
  const setOf = setFinder(board.rules);
  const bySet = [...groupBy(table, ({ instance }) => setOf(instance)?.name ?? null)];
  return (solver) =>
    bySet.map(([set, rows]) => {
      const cases = rows.reduce((sum, { counts }) => sum + counts[solver]!, 0);
      return { set, score: cases > 0 ? scoreOn(rule, rows, solver, table) : null, cases };
    });
}

/** Best first. Those with equal scores share a place, and stand in the order of their average ranks. */
export function standingsOf(board: Scoreboard): Placing[] {
  const { solvers, cases, rules } = board;
  const rule = ruleOf(board);
  const byRank = standingsByRank(solvers, ranksRuleOf(board).marks(cases));
  if (rule.measure === 'ranks' && !rules.sets) return byRank;
  const table = marksByInstance(rule, board);
  const shares = rules.sets && sharesOf(board, rule, table);
  const positions = new Map(solvers.map((solver, at) => [solver, at]));
  const scored = byRank
    .map((row): Placing => {
      const at = positions.get(row.solver)!;
      const score = scoreOn(rule, table, at);
      return {
        ...row,
        score,
        ...(rule.measure === 'prizes' && { prizes: score! }),
        ...(shares && { sets: shares(at) }),
      };
    })
    .sort((a, b) => compareScores(rule, a.score, b.score));
  return scored.map((row) => ({
    ...row,
    place: scored.findIndex(({ score }) => compareScores(rule, score, row.score) === 0) + 1,
  }));
}
