/** How a rejudge would move the standings. */
import { compareCosts, formatCost } from '../xhstt/model.js';
import type { Scoreboard } from './contest.js';
import { rankCompetitors } from './ranking/rank.js';
import type { RunRecord } from './record.js';
import { field, formatTable, json, terminalTable, type Column, type TableFormat } from './table.js';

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
  const earlier = rankCompetitors(before.solvers, before.cases);
  const standings = rankCompetitors(after.solvers, after.cases).map((standing) => {
    const { place, averageRank } = earlier.find(({ solver }) => solver === standing.solver)!;
    return { ...standing, placeBefore: place, averageRankBefore: averageRank };
  });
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
    field('solver', 'Solver'),
    field('placeBefore', 'Place before'),
    field('place', 'Place after'),
    field('averageRankBefore', 'Average rank before', (row) => row.averageRankBefore?.toFixed(2) ?? '-'),
    field('averageRank', 'Average rank after', (row) => row.averageRank?.toFixed(2) ?? '-'),
  ];
  const runColumns: Column<(typeof changed)[number]>[] = [
    field('solver', 'Solver'),
    field('instance', 'Instance'),
    field('seed', 'Seed'),
    field('before', 'Before'),
    field('after', 'After'),
  ];
  return (
    (format === 'table' && changed.length > 0 ? terminalTable(runColumns, changed) : '') +
    formatTable(format, columns, standings)
  );
}
