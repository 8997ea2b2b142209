// How exactly saves are timed, and what noticing them costs. It needs python3, and XHSTT_DATA for NL-KP-03.
// Usage: node test/perf/saves.mjs timing [RUNS=50] | cost [SECONDS=1000] | storage [JOBS=1]
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { withStore } from '../../dist/results/store/store.js';
import { runCompetition } from '../../dist/runner/library/library.js';
import { judge, root, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const WAYS = ['in-place', 'rename', 'open', 'stdout'];
const SMALL = join(root, 'instances/samples/small.xml');

/** `savers` holds each solver's way and times; see saver.py. */
function competitionOf(savers, instance, settings) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'saver'));
  copyFileSync(join(import.meta.dirname, 'saver.py'), join(cwd, 'saver/saver.py'));
  timeNode([join(root, 'dist/solvers/greedy/main.js'), instance, join(cwd, 'saver/solution.xml'), '20', '1']);
  const solvers = savers.map(([way, times], at) => ({
    ...{ name: `${way}-${at}`, dir: 'saver', command: ['python3', 'saver.py', way, times] },
    ...(way === 'stdout' && { stdout: 'solution' }),
  }));
  writeCompetition(cwd, { instances: [instance], solvers, ...settings });
  return cwd;
}

/** Makes the runs in this process. `onRunning` hears when runs start, go on and end. */
async function run(cwd, { jobs, onRunning = () => {} } = {}) {
  function onEvent(event) {
    if (event.kind === 'warning') console.error(event.message);
    if (event.kind === 'running') onRunning(event.runs);
  }
  await runCompetition(cwd, { jobs, onEvent });
  return withStore(join(cwd, 'results.db'), 'read', ({ runs }) =>
    runs.list().map((record) => ({ ...record, files: runs.files(record.id) })),
  );
}

async function timing(amount = 50) {
  const savers = Array.from({ length: amount }, (_, at) => [WAYS[at % WAYS.length], '0.3,0.6,0.9,1.1']);
  const runs = await run(competitionOf(savers, SMALL, { timeLimit: 1, wallLimit: 30 }));
  const errors = runs.flatMap(({ files }) => {
    const own = gunzipSync(files.stderr).toString().trim().split('\n').map(Number);
    return own.map((seconds, at) => Math.abs((files.saves[at]?.cpuSeconds ?? Infinity) - seconds));
  });
  judge("greatest difference from the solver's own clock, ms", 1000 * Math.max(...errors), 50);
  const right = runs.filter(({ late, timely }) => late && timely.savedAtSeconds > 0.8);
  judge(`runs of ${runs.length} with a save on the wrong side of the budget`, runs.length - right.length, 0);
}

async function cost(seconds = 1000) {
  const instance = join(process.env.XHSTT_DATA, 'xhstt-2014/NL-KP-03.xml');
  const cwd = competitionOf([['in-place', 'every second']], instance, { timeLimit: seconds });
  const now = () => ({
    wall: performance.now() / 1000,
    cpu: (process.cpuUsage().user + process.cpuUsage().system) / 1e6,
  });
  const during = [];
  let end;
  const onRunning = ([live]) => (live ? during.push(now()) : (end = now()));
  const [{ files }] = await run(cwd, { jobs: 1, onRunning });
  const [first, last] = [during[1], during.at(-1)];
  console.log(`${files.saves.length} of ${seconds} saves were kept`);
  judge('the harness during the run, % of a core', (100 * (last.cpu - first.cpu)) / (last.wall - first.wall), 2);
  judge('scoring afterwards, % of 1000 s', (end.wall - last.wall) / 10, 1);
}

async function storage(jobs = 1) {
  const savers = WAYS.map((way) => [way, 'always']);
  const cwd = competitionOf(savers, SMALL, { timeLimit: 2, wallLimit: 60, logLimit: '16KiB' });
  const runs = await run(cwd, { jobs });
  const db = new Database(join(cwd, 'results.db'));
  const sizeOf = db.prepare(
    'SELECT length(saves) + length(stdout_gz) FROM run_saves JOIN run_files USING (run) WHERE run = ?',
  );
  for (const { id, solver, timely } of runs) {
    judge(`${solver}: kB of saves and log`, sizeOf.pluck().get(id) / 1000, 100);
    judge(`${solver}: ms from the save that counts to the budget`, 1000 * (2 - (timely?.savedAtSeconds ?? 0)), 50);
  }
  db.close();
}

const [mode, size] = process.argv.slice(2);
await { timing, cost, storage }[mode](size && Number(size));
