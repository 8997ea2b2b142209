// Kills the orchestrator 50 times, and times Ctrl-C. Usage: node test/perf/kills.mjs
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FORMAT_VERSION, WORKLOAD_VERSION } from '../../dist/benchmark/calibration.js';
import { killStorm } from '../support/kill-storm.mjs';
import { cli, judge, scratchFolder, writeCompetition } from './measure.mjs';

const RUNS = 400;
const saves = `echo '<Solution Reference="SampleSmall"/>' > "$2"`;
const solver = (script) => [{ name: 'a', command: ['sh', '-c', script, 'solver'] }];

const cwd = scratchFolder();
writeCompetition(cwd, { seeds: RUNS, solvers: solver(`sleep 0.05; ${saves}`) });
const storm = await killStorm({ cli, cwd, kills: 50, seed: 1 });
console.log(storm);
judge('runs not recorded exactly once', Math.abs(RUNS - storm.stored) + Math.abs(RUNS - storm.different), 0);
judge(
  'failures, integrity faults and kills that came too late',
  storm.failures + Number(storm.integrity !== 'ok') + 50 - storm.landed,
  0,
);

// From start-up and reading, through calibration or a solver that ignores signals, to scoring and storing.
const waits = [];
for (const settings of [
  { reference: 'r.json', solvers: solver(saves) },
  { solvers: solver("trap '' TERM INT; while :; do :; done") },
  { solvers: solver(saves) },
]) {
  for (const delayMs of [100, 300, 500, 700, 1000, 2000]) {
    const folder = scratchFolder();
    writeFileSync(
      join(folder, 'r.json'),
      JSON.stringify({ formatVersion: FORMAT_VERSION, workloadVersion: WORKLOAD_VERSION, cpuSeconds: 1 }),
    );
    writeCompetition(folder, { seeds: RUNS, ...settings });
    const child = spawn(process.execPath, [cli, 'run'], { cwd: folder, stdio: 'ignore' });
    await sleep(delayMs);
    const sentAt = performance.now();
    child.kill('SIGINT');
    await once(child, 'exit');
    waits.push((performance.now() - sentAt) / 1000);
  }
}
judge(`seconds from Ctrl-C to exit, worst of ${waits.length}`, Math.max(...waits), 2);
