// `report` and `verify` on 100,000 stored runs with 40 saves each, beside a build of release 0.2.
// Usage: node test/perf/large-report.mjs RELEASED_FOLDER xhstt|validator [INSTANCES]. There are 500 runs to an instance.
import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { largeCompetition, PROBLEMS } from './large-competition.mjs';
import { cli, judge, timeNode } from './measure.mjs';

const [releasedFolder, problem, instances = 200] = process.argv.slice(2);
if (!releasedFolder || !(problem in PROBLEMS))
  throw new Error('Give the folder of a built checkout of release 0.2, and xhstt or validator.');
const releasedCli = resolve(releasedFolder, 'dist/runner/cli/main.js');
const cwd = largeCompetition(releasedCli, problem, Number(instances));

function measure(label, args, options) {
  // What the step before has left unwritten would slow this one's files.
  execFileSync('sync');
  const used = timeNode(args, cwd, options);
  console.log(
    `${label}: ${used.cpuSeconds.toFixed(1)} CPU s, ${used.seconds.toFixed(1)} s, ${used.megabytes.toFixed(0)} MB`,
  );
  return used;
}

function largestMegabytes(folder) {
  const sizes = readdirSync(join(cwd, folder), { recursive: true }).map(
    (path) => statSync(join(cwd, folder, path)).size,
  );
  return sizes.reduce((a, b) => Math.max(a, b)) / 1e6;
}

const then = measure("the release's report", ['--max-old-space-size=6000', releasedCli, 'report', '--out', 'then']);
console.log(`the release's largest file: ${largestMegabytes('then').toFixed(0)} MB`);
const now = measure('report', [cli, 'report', '--out', 'now']);
judge("share of the release's CPU time", now.cpuSeconds / then.cpuSeconds, 1 / 3);
judge('report: peak MB', now.megabytes, 700);
judge('MB of the largest file', largestMegabytes('now'), 25);
// Without its validator, which would take an hour, verify makes every other check and then exits with 1.
const verified = measure('verify', [cli, 'verify', 'now', '--seal', 'seal.json'], { mayFail: problem === 'validator' });
console.log(verified.stdout.replace(/^(?!ok|FAIL).*\n/gm, ''));
judge('verify: peak MB', verified.megabytes, 700);
