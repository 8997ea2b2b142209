import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readCompetition } from '../../../runner/competition/competition.js';
import { LocalClerk } from '../../../runner/execution/local-clerk.js';
import { runLoop } from '../../../runner/execution/run-loop.js';
import { HostFault } from '../../../runner/sandbox/faults.js';
import { TO_WRITE, withSession } from '../../../runner/session/session.js';
import { caller } from '../../support/caller.js';
import { competitionWith, shell } from '../../support/competition.js';
import { recordOf } from '../../support/records.mjs';

const files = { output: gzipSync(''), stdout: gzipSync(''), stderr: gzipSync('') };

/** `host` has a character for each seed, from 0 on: "x" is a fault of the host. */
function storedSeeds(host) {
  const seeds = [...host].map((_, seed) => seed);
  const runs = seeds.map((seed) => ({ solver: 'a', instance: 'School', seed }));
  const maker = {
    async run(key) {
      if (host[key.seed] === 'x') throw new HostFault('The sandbox was ended from outside.');
      return { record: recordOf(key), files };
    },
  };
  const competition = readCompetition(competitionWith({ seeds, solvers: [shell('a', ':')] }));
  return withSession(competition, TO_WRITE, caller, async (session) => {
    const clerk = new LocalClerk(session, 'current', 5);
    await runLoop(runs, { maker, lanes: [{}], clerk, interrupt: caller.signal });
    return session.store.runs.list().map(({ seed }) => seed);
  });
}

test('only three faults of the host in a row stop the runs', async () => {
  expect(await storedSeeds('xx.xx.')).toEqual([2, 5]);
  expect(await storedSeeds('.xxx.')).toEqual([0]);
});
