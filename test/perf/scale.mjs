// Commands on 10,000 and on 100,000 stored runs. Usage: node test/perf/scale.mjs
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readCompetition } from '../../dist/runner/competition/competition.js';
import { missingCases } from '../../dist/runner/competition/plan.js';
import { withSession } from '../../dist/runner/competition/session.js';
import { recordOf } from '../support/records.mjs';
import { cli, judge, median, root, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

/** 50 solvers and 10 seeds. The runs are stored as real ones are, with made-up costs and 2 kB of output each. */
async function competitionOn(instances) {
  const cwd = scratchFolder();
  const school = readFileSync(join(root, 'instances/samples/small.xml'), 'utf8');
  mkdirSync(join(cwd, 'instances'));
  for (let at = 0; at < instances; at++)
    writeFileSync(join(cwd, `instances/${at}.xml`), school.replaceAll('"SampleSmall"', `"School${at}"`));
  const solvers = Array.from({ length: 50 }, (_, at) => ({
    name: `team-${at}`,
    builtin: 'greedy',
    contributed: [`School${at % instances}`],
  }));
  writeCompetition(cwd, { seeds: 10, instances: ['instances'], solvers });
  const files = { output: Buffer.alloc(2000), stdout: gzipSync(''), stderr: gzipSync('') };
  await withSession(readCompetition(cwd), {}, async ({ store, lineup, current }) => {
    const hashes = new Map(lineup.instances.map(({ id, hash }) => [id, hash]));
    const versions = { submissionHash: current.submissions[0].hash, limitsHash: current.limits.hash };
    store.transaction(() => {
      missingCases(lineup, [])
        .flat()
        .forEach((key, at) => {
          store.runs.add(
            recordOf({ ...key, ...versions, instanceHash: hashes.get(key.instance), objective: (at * 7919) % 101 }),
            files,
          );
        });
    });
  });
  return cwd;
}

const folders = [await competitionOn(20), await competitionOn(200)];
for (const command of ['status', 'leaderboard', 'run']) {
  const [small, large] = folders.map((cwd) => [1, 2, 3].map(() => timeNode([cli, command], cwd)));
  const seconds = (runs) => median(runs.map((run) => run.seconds));
  judge(`${command}: seconds for 100,000 runs`, seconds(large), 2);
  judge(`${command}: peak MB`, Math.max(...large.map(({ megabytes }) => megabytes)), 300);
  judge(`${command}: times what 10,000 take`, seconds(large) / seconds(small), 12);
}
