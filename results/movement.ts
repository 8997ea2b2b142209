/** How a rejudge would move the standings. */
import { compareCosts, formatCost } from '../support/cost.js';
import type { Scoreboard } from './contest.js';
import { standingsOf, type Placing } from './leaderboard/standings.js';
import type { RunRecord } from './record.js';
import { column, formatTable, json, terminalTable, type Column, type TableFormat } from './table.js';

/** A solver's standing after a change, and before it. */
export interface Move extends Placing {
  readonly placeBefore: number;
  readonly averageRankBefore: number | null;
}

/** Both boards have the same solvers. */
export function movesBetween(before: Scoreboard, after: Scoreboard): Move[] {
  const earlier = new Map(standingsOf(before).map((standing) => [standing.solver, standing]));
  return standingsOf(after).map((standing) => {
    const { place, averageRank } = earlier.get(standing.solver)!;
    return { ...standing, placeBefore: place, averageRankBefore: averageRank };
  });
}

export interface Rejudged {
  readonly before: Scoreboard;
  readonly after: Scoreboard;
  readonly runs: readonly { readonly before: RunRecord; readonly after: RunRecord }[];
  readonly applied: boolean;
}

function sameResult(a: RunRecord, b: RunRecord): boolean {
  if (a.outcome !== b.outcome) return false;
  return a.solution === 'valid' && b.solution === 'valid' ? compareCosts(a, b) === 0 : a.solution === b.solution;
}

const result = (run: RunRecord): string =>
  `${run.outcome}, ${run.solution === 'valid' ? formatCost(run) : run.solution}`;

export function formatMovement(format: TableFormat, { before, after, runs, applied }: Rejudged): string {
  const standings = movesBetween(before, after);
  const changed = runs
    .filter((run) => !sameResult(run.before, run.after))
    .map(({ before: old, after: now }) => ({
      solver: now.solver,
      instance: now.instance,
      seed: now.seed,
      before: result(old),
      after: result(now),
    }));
  if (format === 'json') return json({ applied, rejudged: runs.length, changed, standings });
  const columns: Column<(typeof standings)[number]>[] = [
    column('solver', 'Solver'),
    column('placeBefore', 'Place before'),
    column('place', 'Place after'),
    column('averageRankBefore', 'Average rank before', (row) => row.averageRankBefore?.toFixed(2) ?? '-'),
    column('averageRank', 'Average rank after', (row) => row.averageRank?.toFixed(2) ?? '-'),
  ];
  const runColumns: Column<(typeof changed)[number]>[] = [
    column('solver', 'Solver'),
    column('instance', 'Instance'),
    column('seed', 'Seed'),
    column('before', 'Before'),
    column('after', 'After'),
  ];
  return (
    (format === 'table' && changed.length > 0 ? terminalTable(runColumns, changed) : '') +
    formatTable(format, columns, standings)
  );
}
