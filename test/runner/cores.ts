/** One competition on two cores and the wall clock, for this machine and for Slurm. */
import { expect } from 'vitest';
import { usableCpus } from '../../runner/host/cores.js';
import { readMachine } from '../../runner/host/machine.js';
import { competitionWith } from '../support/competition.js';
import { itc, itcJson } from '../support/itc.js';
import { costing } from '../support/school.js';
import { twoThreads } from '../support/two-threads.mjs';

export const hasTwoCores = usableCpus(readMachine()).length >= 2;

export function twoCoreCompetition() {
  const { solver, files } = twoThreads(0.5, costing(1), costing(0));
  const settings = { cores: 2, clock: 'wall', timeLimit: 2, grace: 5, lateSolutions: 'ignore', solvers: [solver] };
  return competitionWith(settings, files);
}

export async function expectTwoCoresOnTheWallClock(cwd) {
  const [run] = await itcJson(['results'], { cwd });
  expect(run).toMatchObject({
    ...{ outcome: 'finished', budgetSeconds: 2, enforcement: { cores: 2, clock: 'wall' } },
    ...{ objective: 1, savedAtSeconds: expect.closeTo(1.5, 0) },
    ignoredSave: { objective: 0, cpuSeconds: expect.closeTo(2.5, 0) },
  });
  // What other tests take from its two cores is on its record.
  expect(run.cpuSeconds + 2 * run.starvedSeconds).toBeGreaterThan(2.8);
  expect(run.cpuSeconds).toBeLessThan(4.5);
  const { stdout, stderr } = await itc(['logs', '--show', 'stdout'], { cwd });
  expect(JSON.parse(stdout)).toEqual({
    allowed: 2,
    listed: 2,
    online: expect.stringMatching(/^\d+[-,]\d+$/),
    seconds: 2,
  });
  expect(stderr).toMatch(/came at 2\.\d+ wall-clock s, after its budget of 2/);
}
