/** The parts of a leaderboard. Each says how it appears in JSON, in CSV and in the formats for people. */
import type { Award, Scoreboard } from '../contest.js';
import { meanRank, ranksByInstance, type InstanceRanks } from '../ranking/instance-ranks.js';
import { column, csvTable, type Column } from '../table.js';
import { AWARD_RULE, awardColumns } from './awards.js';
import { formatRank, type Placing } from './placings.js';
import { section, type Section } from './section.js';

export interface InstanceStandings {
  readonly instance: string;
  readonly ranks: readonly Pick<Placing, 'solver' | 'averageRank' | 'cases'>[];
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
  const table = ranksByInstance(board);
  const positions = new Map(board.solvers.map((solver, at) => [solver, at]));
  const mean = (row: InstanceRanks, solver: string): number | null => meanRank(row, positions.get(solver)!);
  const byInstance = table.map((row) => ({
    instance: row.instance,
    ranks: standings.map(({ solver }) => ({
      solver,
      averageRank: mean(row, solver),
      cases: row.counts[positions.get(solver)!]!,
    })),
  }));
  const solverColumns = standings.map(({ solver }): Column<InstanceRanks> => ({
    key: solver,
    title: solver,
    value: (row) => mean(row, solver),
    show: (row) => (mean(row, solver) === null ? 'excluded' : formatRank(mean(row, solver))),
  }));
  const columns: Column<InstanceRanks>[] = [column('instance', 'Instance'), ...solverColumns];
  return {
    fields: { byInstance },
    columns: table.map((row) => ({ key: `rank:${row.instance}`, value: ({ solver }) => mean(row, solver) })),
    sections: table.length > 0 ? [section('Average rank by instance', columns, table)] : [],
  };
}
