import { count } from '../../support/phrases.js';
import type { Scoreboard } from '../contest.js';
import { rankCompetitors, type Standing } from '../ranking/average-rank.js';
import { column, type Column } from '../table.js';

/** In Round 1 `prizes` decides the place. */
export type Placing = Standing & { readonly prizes?: number };

export const POOLED_RULE = 'All the runs on an instance are ranked together, and each run counts as a case.';

export function standingsOf({ solvers, cases, rules, awards }: Scoreboard): Placing[] {
  const standings = rankCompetitors(solvers, cases, rules.ranking);
  if (!awards) return standings;
  const teams = standings
    .map((row) => ({ ...row, prizes: awards.filter(({ winner }) => winner?.solver === row.solver).length }))
    .sort((a, b) => b.prizes - a.prizes);
  return teams.map((row) => ({ ...row, place: teams.findIndex(({ prizes }) => prizes === row.prizes) + 1 }));
}

export function formatRank(rank: number | null): string {
  return rank?.toFixed(2) ?? '-';
}

/** Two decimals, or as many as it takes to tell different average ranks apart. */
export function rankFormatter(standings: readonly Standing[]): (rank: number | null) => string {
  const ranks = [...new Set(standings.flatMap(({ averageRank }) => averageRank ?? []))];
  let decimals = 2;
  while (new Set(ranks.map((rank) => rank.toFixed(decimals))).size < ranks.length) decimals++;
  return (rank) => rank?.toFixed(decimals) ?? '-';
}

export function standingColumns(standings: readonly Placing[]): Column<Placing>[] {
  if (standings.some(({ prizes }) => prizes !== undefined)) {
    const prizes: Column<Placing> = { key: 'prizes', title: 'Prizes', value: (row) => row.prizes ?? 0 };
    return [column('place', 'Place'), column('solver', 'Team'), column('averageRank'), column('cases'), prizes];
  }
  const format = rankFormatter(standings);
  return [
    column('place', 'Place'),
    column('solver', 'Solver'),
    column('averageRank', 'Average rank', (row: Placing) => format(row.averageRank)),
    column('cases', 'Cases'),
  ];
}

/** The sentences without which the standings must not be shown. */
export function standingNotes({ cases, missingCases, caveats }: Scoreboard): string[] {
  const total = count(cases.length + missingCases, 'test case');
  if (missingCases > 0)
    return [`These standings are provisional: ${missingCases} of ${total} not finished.`, ...caveats];
  return cases.length === 0 ? ['There are no results to rank.', ...caveats] : [...caveats];
}
