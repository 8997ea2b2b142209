import { receivedSolutions } from '../../../results/rounds/handed-in-rounds.js';
import { isLocked } from '../../../results/store/lock.js';
import { column, formatTable, json, type Column, type TableFormat } from '../../../results/table.js';
import { count } from '../../../support/phrases.js';
import { printable } from '../../../support/printable.js';
import { changesSince, withResults, type Results } from '../../competition/contest.js';
import { runsOf } from '../../competition/plan.js';
import { slurmFolder } from '../../competition/session.js';
import { unimportedHint } from '../../slurm/spool.js';
import { formatDuration } from '../progress.js';
import { print, warn } from '../terminal.js';

function show<Row>(
  format: TableFormat,
  headline: string,
  fields: object,
  columns: Column<Row>[],
  solvers: Row[],
): void {
  if (format === 'json') return print(json({ ...fields, solvers }));
  print(`${format === 'table' ? `${printable(headline)}\n` : ''}${formatTable(format, columns, solvers)}`);
}

async function runStatus(results: Results, format: TableFormat): Promise<void> {
  const { competition, store, lineup } = results;
  const runs = runsOf(lineup, store.runs.list());
  const each = lineup.instances.length * (lineup.seeds.length + lineup.undrawnSeeds);
  const tallies = new Map(
    lineup.entrants.map(({ name: solver }) => [
      solver,
      { solver, finished: 0, pending: each, valid: 0, invalid: 0, missing: 0, starved: 0 },
    ]),
  );
  for (const run of runs) {
    const tally = tallies.get(run.solver)!;
    tally.finished++;
    tally.pending--;
    tally[run.solution]++;
    tally.starved += Number(run.starved);
  }
  const planned = each * tallies.size;
  const pending = planned - runs.length;
  const running = isLocked(competition.database);
  const staged = store.runs.list('staged').length;
  // A submission that has been moved away is worth a word, but must not keep anyone from seeing the status.
  const changes = await changesSince(results, runs, (error) => [error.message]);
  const left =
    pending > 0
      ? `, ${pending} pending (up to ${formatDuration(pending * competition.settings.timeLimit)} of CPU time)`
      : '';
  const headline = `${lineup.name}: ${runs.length} of ${count(planned, 'run')} finished${left}.${running ? ' A run is in progress.' : ''}`;
  const fields = { name: lineup.name, round: 2, planned, finished: runs.length, pending, running, staged, changes };
  show(
    format,
    headline,
    fields,
    [
      column('solver', 'Solver'),
      column('finished', 'Finished'),
      column('pending', 'Pending'),
      column('valid', 'Valid'),
      column('invalid', 'Invalid'),
      column('missing', 'Missing'),
      column('starved', 'Starved'),
    ],
    [...tallies.values()],
  );
  changes.forEach(warn);
  const hint = pending > 0 && !running && unimportedHint(slurmFolder(competition));
  if (hint) warn(hint);
  if (staged > 0) warn(`A rejudge has ${count(staged, 'new result')} that "itc rejudge --apply" would let count.`);
}

function handInStatus({ competition, store, lineup }: Results, format: TableFormat): void {
  const { round } = competition.settings;
  const solutions = receivedSolutions(lineup, store).filter(({ withdrawnAt }) => withdrawnAt === null);
  const rows = lineup.entrants.map(({ name: solver }) => {
    const own = solutions.filter(({ team }) => team === solver);
    const valid = own.filter(({ solution }) => solution === 'valid');
    const submissions = new Set(own.map(({ submission }) => submission)).size;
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
    `${lineup.name}, Round ${round}: ${count(solutions.length, 'solution')} handed in.`,
    { name: lineup.name, round },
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
}

export function status({ file, format }: { readonly file: string; readonly format: TableFormat }): Promise<void> {
  return withResults(file, (results) =>
    (results.competition.settings.round === 2 ? runStatus : handInStatus)(results, format),
  );
}
