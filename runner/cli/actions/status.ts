import { hasLateSave, verdictUnder } from '../../../results/late-rule.js';
import { isLate } from '../../../results/rounds/hand-in-caveats.js';
import { receivedSolutions } from '../../../results/rounds/handed-in-rounds.js';
import { isLocked } from '../../../results/store/lock.js';
import type { StoredRun } from '../../../results/store/runs.js';
import { column, formatTable, json, type Column, type TableFormat } from '../../../results/table.js';
import { count } from '../../../support/phrases.js';
import { printable } from '../../../support/printable.js';
import { withResults, type Results } from '../../competition/contest.js';
import { slurmFolder } from '../../competition/folders.js';
import { runsOf } from '../../competition/plan.js';
import { readLiveRuns } from '../../execution/live-runs.js';
import { outstanding } from '../../rounds/outstanding.js';
import { liveRunsOnSlurm } from '../../slurm/live.js';
import { unimportedHint } from '../../slurm/spool.js';
import { formatDuration, liveLines } from '../progress.js';
import { print, warn } from '../terminal.js';

function show<Row>(
  format: TableFormat,
  headlines: readonly string[],
  fields: object,
  columns: Column<Row>[],
  solvers: Row[],
): void {
  if (format === 'json') return print(json({ ...fields, solvers }));
  print(
    `${format === 'table' ? headlines.map((line) => `${printable(line)}\n`).join('') : ''}${formatTable(format, columns, solvers)}`,
  );
}

const MOST_LIVE_LINES = 100;
const TALLIED = ['finished', 'pending', 'valid', 'invalid', 'missing', 'starved', 'late', 'abandoned'] as const;
type Tally = { readonly solver: string } & Record<(typeof TALLIED)[number], number>;

function tally({ store, lineup }: Results, runs: readonly StoredRun[]): Tally[] {
  const each = lineup.instances.length * (lineup.seeds.length + lineup.undrawnSeeds);
  const none = { finished: 0, pending: 0, valid: 0, invalid: 0, missing: 0, starved: 0, late: 0, abandoned: 0 };
  const tallies = new Map(lineup.entrants.map(({ name: solver }): [string, Tally] => [solver, { solver, ...none }]));
  for (const run of runs) {
    const own = tallies.get(run.solver)!;
    own.finished++;
    own[verdictUnder(lineup.rules.lateSolutions, run).solution]++;
    own.starved += Number(run.starved);
    own.late += Number(hasLateSave(run));
    own.abandoned += run.abandonedAttempts;
  }
  for (const { solver } of store.runs.attempts.uncounted()) if (tallies.has(solver)) tallies.get(solver)!.abandoned++;
  return lineup.entrants.map(({ name, disqualified }) => {
    const own = tallies.get(name)!;
    return { ...own, pending: disqualified === undefined ? each - own.finished : 0 };
  });
}

async function runStatus(results: Results, format: TableFormat): Promise<void> {
  const { competition, store, lineup } = results;
  const runs = runsOf(lineup, store.runs.skim());
  const tallies = tally(results, runs);
  const pending = tallies.reduce((sum, own) => sum + own.pending, 0);
  const planned = runs.length + pending;
  const running = isLocked(competition.database);
  const live = [...(running ? readLiveRuns(competition.database) : []), ...liveRunsOnSlurm(slurmFolder(competition))];
  const { changes, staged, warnings } = await outstanding(results, runs);
  const left =
    pending > 0
      ? `, ${pending} pending (up to ${formatDuration(pending * competition.settings.timeLimit)} of CPU time)`
      : '';
  const headline = `${lineup.name}: ${runs.length} of ${count(planned, 'run')} finished${left}.${running ? ' A run is in progress.' : ''}`;
  const fields = {
    name: lineup.name,
    round: 2,
    planned,
    finished: runs.length,
    pending,
    running,
    live,
    staged,
    changes,
  };
  const columns = TALLIED.map((key) => column<Tally, typeof key>(key, key[0]!.toUpperCase() + key.slice(1)));
  const lines = [headline, ...liveLines(live, MOST_LIVE_LINES)];
  show(format, lines, fields, [column('solver', 'Solver'), ...columns], tallies);
  warnings.forEach(warn);
  const hint = pending > 0 && !running && unimportedHint(slurmFolder(competition));
  if (hint) warn(hint);
}

async function handInStatus(results: Results, format: TableFormat): Promise<void> {
  const { competition, store, lineup } = results;
  const { changes, staged, warnings } = await outstanding(results);
  const { round } = competition.settings;
  const solutions = receivedSolutions(lineup, store).filter(
    (one) => one.withdrawnAt === null && !isLate(one, lineup.rules),
  );
  const rows = lineup.entrants.map(({ name: solver }) => {
    const own = solutions.filter(({ team }) => team === solver);
    const valid = own.filter(({ solution }) => solution === 'valid');
    const submissions = new Set(own.map(({ handIn }) => handIn)).size;
    const instances = new Set(valid.map(({ instance }) => instance)).size;
    return {
      solver,
      submissions,
      valid: valid.length,
      invalid: own.length - valid.length,
      instances,
      lastReceivedAt: own.at(-1)?.receivedAt ?? null,
    };
  });
  show(
    format,
    [`${lineup.name}, Round ${round}: ${count(solutions.length, 'solution')} handed in.`],
    { name: lineup.name, round, staged, changes },
    [
      column('solver', 'Team'),
      column('submissions', 'Submissions'),
      column('valid', 'Valid'),
      column('invalid', 'Invalid'),
      column('instances', 'Instances solved'),
      column('lastReceivedAt', 'Last received'),
    ],
    rows,
  );
  warnings.forEach(warn);
}

export function status({ file, format }: { readonly file: string; readonly format: TableFormat }): Promise<void> {
  return withResults(file, (results) =>
    (results.competition.settings.round === 2 ? runStatus : handInStatus)(results, format),
  );
}
