// What the harness itself costs: for each run, and for watching one. Usage: node test/perf/overhead.mjs [RUNS]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { cli, judge, median, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const RUNS = Number(process.argv[2] ?? 200);
const WATCHED_SECONDS = 30;

function run(settings) {
  const cwd = scratchFolder();
  writeCompetition(cwd, settings);
  return timeNode([cli, 'run', '--jobs', '1'], cwd);
}

function bareStartSeconds() {
  const loop = `for n in $(seq ${RUNS}); do bwrap --unshare-all --die-with-parent --ro-bind / / --proc /proc --dev /dev true; done`;
  const startedAt = performance.now();
  execFileSync('sh', ['-c', loop]);
  return (performance.now() - startedAt) / 1000 / RUNS;
}

const rounds = [1, 2, 3].map(() => ({
  bare: bareStartSeconds(),
  ours: run({ seeds: RUNS, solvers: [{ name: 'idle', command: ['true'] }] }).seconds / RUNS,
}));
const milliseconds = (key) => (1000 * median(rounds.map((round) => round[key]))).toFixed(1);
console.log(`a bare bubblewrap start ${milliseconds('bare')} ms; a run, start-up included, ${milliseconds('ours')} ms`);
judge('bare starts for each run', median(rounds.map(({ bare, ours }) => ours / bare)), 3.5);

function cpuSecondsOf(pid) {
  const threads = readdirSync(`/proc/${pid}/task`);
  return threads.reduce(
    (sum, id) => sum + parseInt(readFileSync(`/proc/${pid}/task/${id}/schedstat`, 'utf8')) / 1e9,
    0,
  );
}

// The window opens once start-up is over. Node, as the solver, has several threads to follow.
for (const cgroup of ['auto', 'none']) {
  const cwd = scratchFolder();
  writeCompetition(cwd, { cgroup, solvers: [{ name: 'spinner', command: ['node', '-e', 'for (;;);'] }] });
  const harness = spawn(process.execPath, [cli, 'run', '--jobs', '1'], { cwd, stdio: 'ignore' });
  await sleep(15_000);
  const before = cpuSecondsOf(harness.pid);
  await sleep(WATCHED_SECONDS * 1000);
  judge(
    `percent of a core to watch a solver, cgroup: ${cgroup}`,
    (100 * (cpuSecondsOf(harness.pid) - before)) / WATCHED_SECONDS,
    1,
  );
  harness.kill();
  await once(harness, 'exit');
}
