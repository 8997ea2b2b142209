/** The parts of a leaderboard. Each says how it appears in JSON, in CSV and in the formats for people. */
import type { Award, Scoreboard } from '../contest.js';
import { marksByInstance, scoreOnOne } from '../ranking/instance-marks.js';
import { AWARD_RULE } from '../ranking/prizes.js';
import { ruleOf } from '../ranking/rule-of.js';
import { ranksRuleOf, type Placing } from '../ranking/standings.js';
import { column, csvTable, type Column } from '../table.js';
import { awardColumns } from './awards.js';
import { formatScore, scoreTitle } from './placings.js';
import { section, type Section } from './section.js';

export interface InstanceStandings {
  readonly instance: string;
  readonly ranks: readonly Pick<Placing, 'solver' | 'averageRank' | 'cases' | 'score'>[];
}

export interface Part<Fields extends object> {
  /** Fields beside `standings` in JSON. */
  readonly fields: Fields;
  /** Further columns of the standings. */
  readonly columns: readonly Column<Placing>[];
  readonly sections: readonly Section[];
  /** CSV holds one table. This one takes the place of the standings. */
  readonly csv?: (() => string) | undefined;
}

export function awardsPart(awards: readonly Award[], inCsv = false): Part<{ awards: readonly Award[] }> {
  return {
    fields: { awards },
    columns: [],
    sections: [section('Awards', awardColumns, awards, [AWARD_RULE])],
    csv: inCsv ? () => csvTable(awardColumns, awards) : undefined,
  };
}

export function byInstancePart(
  board: Scoreboard,
  standings: readonly Placing[],
): Part<{ byInstance: InstanceStandings[] }> {
  const [rule, ranksRule] = [ruleOf(board), ranksRuleOf(board)];
  const marks = marksByInstance(rule, board);
  const ranks = rule.measure === 'ranks' ? marks : marksByInstance(ranksRule, board);
  const positions = new Map(board.solvers.map((solver, at) => [solver, at]));
  const byInstance = marks.map((row, at): InstanceStandings => ({
    instance: row.instance,
    ranks: standings.map(({ solver }) => {
      const position = positions.get(solver)!;
      const averageRank = scoreOnOne(ranksRule, ranks[at]!, position);
      return { solver, averageRank, cases: row.counts[position]!, score: scoreOnOne(rule, row, position) };
    }),
  }));
  const solverColumns = standings.map(({ solver }, at): Column<InstanceStandings> => ({
    key: solver,
    title: solver,
    value: (row) => row.ranks[at]!.score,
    show: (row) => (row.ranks[at]!.score === null ? 'excluded' : formatScore(rule, row.ranks[at]!.score)),
  }));
  const columns: Column<InstanceStandings>[] = [column('instance', 'Instance'), ...solverColumns];
  return {
    fields: { byInstance },
    columns: byInstance.map((row) => ({
      key: `${rule.measure === 'ranks' ? 'rank' : 'score'}:${row.instance}`,
      value: (placing) => row.ranks[standings.indexOf(placing)]!.score,
    })),
    sections: byInstance.length > 0 ? [section(`${scoreTitle(rule)} by instance`, columns, byInstance)] : [],
  };
}
