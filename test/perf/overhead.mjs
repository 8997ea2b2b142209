// What the harness itself costs: for each run, and for watching one. Usage: node test/perf/overhead.mjs
import { execFileSync } from 'node:child_process';
import { cli, judge, median, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const RUNS = 200;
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
judge('bare starts for each run', median(rounds.map(({ bare, ours }) => ours / bare)), 8);

// The difference between a long run and a short one leaves out the start-up. Node has several threads to follow.
for (const cgroup of ['auto', 'none']) {
  const solvers = [{ name: 'spinner', command: ['node', '-e', 'for (;;);'] }];
  const [short, long] = [1, 1 + WATCHED_SECONDS].map((timeLimit) => run({ timeLimit, grace: 0, cgroup, solvers }));
  judge(
    `percent of a core to watch a solver, cgroup: ${cgroup}`,
    (100 * (long.cpuSeconds - short.cpuSeconds)) / (long.seconds - short.seconds),
    1,
  );
}
