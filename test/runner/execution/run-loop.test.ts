import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readCompetition } from '../../../runner/competition/competition.js';
import { LocalClerk } from '../../../runner/execution/local-clerk.js';
import { runLoop } from '../../../runner/execution/run-loop.js';
import { NoMoreRuns, SolverUnavailable } from '../../../runner/execution/run-maker.js';
import { HostFault } from '../../../runner/sandbox/faults.js';
import { TO_WRITE, withSession } from '../../../runner/session/session.js';
import { caller } from '../../support/caller.js';
import { competitionWith, shell } from '../../support/competition.js';
import { recordOf } from '../../support/records.mjs';

const files = { output: gzipSync(''), stdout: gzipSync(''), stderr: gzipSync('') };

const FAULTS = { x: HostFault, s: SolverUnavailable, n: NoMoreRuns };

/** `host` has a character for each seed, from 0 on: one of the faults, or "." for none. */
function storedSeeds(host) {
  const seeds = [...host].map((_, seed) => seed);
  const runs = seeds.map((seed) => ({ solver: 'a', instance: 'School', seed }));
  const maker = {
    async run(key) {
      if (host[key.seed] in FAULTS) throw new FAULTS[host[key.seed]]('The sandbox was ended from outside.');
      return { record: recordOf(key), files };
    },
  };
  const competition = readCompetition(competitionWith({ seeds, solvers: [shell('a', ':')] }));
  return withSession(competition, TO_WRITE, caller, async (session) => {
    const clerk = new LocalClerk(session, 'current', { budgetSeconds: 5 });
    await runLoop(runs, { maker, lanes: [{}], clerk, interrupt: caller.signal });
    return session.store.runs.list().map(({ seed }) => seed);
  });
}

test('only three faults of the host in a row stop the runs', async () => {
  expect(await storedSeeds('xx.xx.')).toEqual([2, 5]);
  expect(await storedSeeds('.xxx.')).toEqual([0]);
});

test('one fault is enough where it rules out the solver, or every run', async () => {
  expect([await storedSeeds('.s.'), await storedSeeds('.n.')]).toEqual([[0], [0]]);
});
