/** A solver whose two threads are busy for its whole budget, and which saves either side of that, in elapsed time. */
const SOLVER = `
import { copyFileSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';

const [margin, , output, seconds] = process.argv.slice(2).map((word) => Number(word) || word);
const online = readFileSync('/sys/devices/system/cpu/online', 'utf8').trim();
console.log(JSON.stringify({ allowed: availableParallelism(), listed: cpus().length, online, seconds }));
for (const _ of [1, 2]) new Worker('while (process.uptime() < ' + seconds + ');', { eval: true });
for (const [at, file] of [[seconds - margin, 'timely'], [seconds + margin, 'late']]) {
  await sleep(1000 * (at - process.uptime()));
  copyFileSync(file, output);
}
`;

/** Its entry and its files. It saves `timely` so many seconds before the budget, and `late` as many after. */
export function twoThreads(margin, timely, late) {
  return {
    solver: { name: 'threads', dir: 'threads', command: ['node', 'solver.mjs', String(margin)] },
    files: { 'threads/solver.mjs': SOLVER, 'threads/timely': timely, 'threads/late': late },
  };
}
