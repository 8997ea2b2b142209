// How exactly CPU time is measured, and how promptly its limit is signalled. Usage: node test/perf/cpu-time.mjs
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { cli, judge, root, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const LIMIT = 2;

for (const cgroup of ['auto', 'none']) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'solver'));
  execFileSync('gcc', ['-O1', '-pthread', '-o', 'solver/misbehave', join(root, 'test/runner/sandbox/misbehave.c')], {
    cwd,
  });
  const solver = (name, ...args) => ({ name, dir: 'solver', command: ['./misbehave', ...args] });
  const solvers = [
    solver('forking', 'family', '16'),
    solver('spinner', 'threads', '1'),
    solver('200 spinners', 'threads', '200'),
  ];
  writeCompetition(cwd, { timeLimit: LIMIT, grace: 0, seeds: 5, cgroup, solvers });
  timeNode([cli, 'run', '--jobs', '1'], cwd);

  // Each process of a solver prints the CPU time that it has used: when it ends, or when it gets SIGTERM.
  const runs = JSON.parse(timeNode([cli, 'results', '--format', 'json'], cwd).stdout).map((run) => {
    const { stdout } = timeNode(
      [cli, 'logs', '--solver', run.solver, '--seed', String(run.seed), '--show', 'stdout'],
      cwd,
    );
    const figures = stdout.trim().split('\n').map(Number);
    return { ...run, own: run.solver === 'forking' ? figures.reduce((sum, seconds) => sum + seconds) : figures[0] };
  });
  const worst = (name, figure) => 1000 * Math.max(...runs.filter((run) => run.solver === name).map(figure));
  console.log(`CPU time held by: ${runs[0].enforcement.cpu}`);
  judge(
    'ms between measured and self-reported, 24 children and orphans',
    worst('forking', (run) => Math.abs(run.cpuSeconds - run.own)),
    50,
  );
  judge(
    'ms of CPU from the limit to SIGTERM',
    worst('spinner', (run) => run.own - LIMIT),
    100,
  );
  console.log(
    `200 spinning threads are dead ${Math.round(worst('200 spinners', (run) => run.cpuSeconds - LIMIT))} ms of CPU after the limit`,
  );
}
