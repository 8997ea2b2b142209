// `status` and `leaderboard` on 100,000 stored runs, beside a build of the first release.
// Usage: node test/perf/scale.mjs RELEASED_FOLDER [INSTANCES]. There are 500 runs to an instance, and 200 instances.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { recordOf } from '../support/records.mjs';
import { cli, judge, median, root, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const [releasedFolder, instances = 200] = process.argv.slice(2);
if (!releasedFolder) throw new Error('Give the folder of a built checkout of the first release.');
const released = (path) => resolve(releasedFolder, 'dist/runner', path);
const { readCompetition } = await import(released('competition/competition.js'));
const { missingCases } = await import(released('competition/plan.js'));
const { withSession } = await import(released('competition/session.js'));

/** 50 solvers and 10 seeds. The release stores the runs as it does real ones, with made-up costs. */
async function storedByRelease() {
  const cwd = scratchFolder();
  const school = readFileSync(join(root, 'instances/samples/small.xml'), 'utf8');
  mkdirSync(join(cwd, 'instances'));
  for (let at = 0; at < instances; at++)
    writeFileSync(join(cwd, `instances/${at}.xml`), school.replaceAll('"SampleSmall"', `"School${at}"`));
  const solvers = Array.from({ length: 50 }, (_, at) => ({
    name: `team-${at}`,
    command: ['true'],
    contributed: [`School${at % instances}`],
  }));
  writeCompetition(cwd, { seeds: 10, instances: ['instances'], solvers });
  const files = { output: Buffer.alloc(2000), stdout: gzipSync(''), stderr: gzipSync('') };
  await withSession(readCompetition(cwd), {}, async ({ store, field: lineup, current }) => {
    const hashes = new Map(lineup.instances.map(({ id, hash }) => [id, hash]));
    const versions = { submissionHash: current.submissions[0].hash, limitsHash: current.limits.hash };
    store.transaction(() => {
      for (const [at, key] of missingCases(lineup, []).flat().entries()) {
        const objective = (at * 7919) % 101;
        store.runs.add(recordOf({ ...key, ...versions, instanceHash: hashes.get(key.instance), objective }), files);
      }
    });
  });
  return cwd;
}

/** A copy in today's format, where every run has 40 saves and one in a hundred is late. */
function withSaves(original) {
  const cwd = scratchFolder();
  cpSync(original, cwd, { recursive: true });
  timeNode([cli, 'run'], cwd);
  const db = new Database(join(cwd, 'results.db'));
  const saves = Array.from({ length: 40 }, (_, at) => [(at + 1) / 32, 0, 1000 - at]);
  db.prepare('INSERT INTO run_saves SELECT id, ? FROM runs').run(JSON.stringify(saves));
  db.exec('UPDATE runs SET has_saves = 1, late = 0, saved_at_seconds = 1.25');
  const timely = JSON.stringify({ solution: 'valid', infeasibility: 0, objective: 961, savedAtSeconds: 1.25 });
  db.prepare('UPDATE runs SET late = 1, saved_at_seconds = 5.5, cpu_seconds = 6, timely = ? WHERE id % 100 = 0').run(
    timely,
  );
  db.close();
  return cwd;
}

const before = await storedByRelease();
const after = withSaves(before);
for (const command of ['status', 'leaderboard']) {
  const pairs = [1, 2, 3, 4, 5].map(() => ({
    then: timeNode([released('cli/main.js'), command], before),
    now: timeNode([cli, command], after),
  }));
  const seconds = (side) => median(pairs.map((pair) => pair[side].seconds));
  console.log(`${command}: ${seconds('now').toFixed(2)} s, and the release ${seconds('then').toFixed(2)} s`);
  console.log(`${command}: ${(seconds('now') / seconds('then')).toFixed(2)} of the release's time`);
  judge(`${command}: peak MB`, Math.max(...pairs.map(({ now }) => now.megabytes)), 300);
  console.log(
    `${command}, before any writer has migrated the file: ${timeNode([cli, command], before).seconds.toFixed(2)} s`,
  );
}
console.log(`leaderboard --at: ${timeNode([cli, 'leaderboard', '--at', '1'], after).seconds.toFixed(2)} s`);
