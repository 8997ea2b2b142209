// A solver at 60% of its memory limit calls system() 500 times. Each child shares that memory until its exec, and no run
// may be ended for it. Usage: node test/perf/system-loop.mjs [RUNS]
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { cli, judge, root, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const RUNS = Number(process.argv[2] ?? 50);
const LIMIT_MEBIBYTES = 128;

const cwd = scratchFolder();
mkdirSync(join(cwd, 'solver'));
const source = join(root, 'test/runner/sandbox/misbehave.c');
execFileSync('gcc', ['-O1', '-pthread', '-o', 'solver/misbehave', source], { cwd });
const command = ['./misbehave', 'system', String(Math.round(0.6 * LIMIT_MEBIBYTES))];
const solvers = [{ name: 'caller', dir: 'solver', command }];
writeCompetition(cwd, { timeLimit: 60, memoryLimit: `${LIMIT_MEBIBYTES}MiB`, seeds: RUNS, cgroup: 'none', solvers });
timeNode([cli, 'run'], cwd);

const runs = JSON.parse(timeNode([cli, 'results', '--format', 'json'], cwd).stdout);
judge(`runs of ${RUNS} that did not finish`, RUNS - runs.filter(({ outcome }) => outcome === 'finished').length, 0);
const peakBytes = Math.max(...runs.map((run) => run.peakMemoryBytes));
judge('percent of the limit in the highest peak reported', (100 * peakBytes) / (LIMIT_MEBIBYTES * 2 ** 20), 70);
