// What runs of two cores get on the wall clock. It needs two idle cores, and for "slurm" a cluster at hand.
// Usage: node test/perf/cores.mjs [RUNS=10] [slurm]
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withStore } from '../../dist/results/store/store.js';
import { runCompetition } from '../../dist/runner/library/library.js';
import { twoThreads } from '../support/two-threads.mjs';
import { judge, root, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const [BUDGET, MARGIN] = [3, 0.1];
const [seeds = 10, where] = process.argv.slice(2);

const cwd = scratchFolder();
const [small, solved] = [join(root, 'instances/samples/small.xml'), join(cwd, 'solution.xml')];
timeNode([join(root, 'dist/solvers/greedy/main.js'), small, solved, '20', '1']);
const solution = readFileSync(solved, 'utf8');
const { solver, files } = twoThreads(MARGIN, solution, `${solution}\n`);
mkdirSync(join(cwd, solver.dir));
for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
writeCompetition(cwd, { cores: 2, clock: 'wall', timeLimit: BUDGET, seeds, solvers: [solver], slurm: { throttle: 1 } });

await runCompetition(cwd, where === 'slurm' ? { slurm: true } : { jobs: 1 });
const runs = await withStore(join(cwd, 'results.db'), 'read', (store) =>
  store.runs.list().map((run) => ({ ...run, seen: JSON.parse(store.runs.file(run.id, 'stdout')) })),
);
const errors = runs.flatMap((run) => [
  run.timely?.savedAtSeconds - BUDGET + MARGIN,
  run.savedAtSeconds - BUDGET - MARGIN,
]);
const wrong = (isRight) => runs.filter((run) => !isRight(run)).length;
console.log(`${wrong((run) => run.abandonedAttempts === 0)} of ${runs.length} runs were starved, and tried again`);
judge(
  'runs that did not see two processors',
  wrong(({ seen }) => seen.allowed === 2 && seen.listed === 2),
  0,
);
judge(
  'runs with a save on the wrong side of the budget',
  wrong(({ late, timely }) => late && timely.solution === 'valid'),
  0,
);
judge("greatest difference from a save's planned time, ms", 1000 * Math.max(...errors.map(Math.abs)), 50);
judge(
  'greatest difference from twice the budget in CPU time, %',
  100 * Math.max(...runs.map(({ cpuSeconds }) => Math.abs(cpuSeconds / (2 * BUDGET) - 1))),
  10,
);
