/** What the tests of cores and the wall clock share, on this machine and on Slurm. */
import { spawn } from 'node:child_process';
import { expect } from 'vitest';
import { usableCpus } from '../../runner/host/cores.js';
import { readMachine } from '../../runner/host/machine.js';
import { competitionWith } from '../support/competition.js';
import { itc, itcJson } from '../support/itc.js';
import { costing } from '../support/school.js';
import { twoThreads } from '../support/two-threads.mjs';

export const hasTwoCores = usableCpus(readMachine()).length >= 2;

export const SPIN = 'while :; do :; done';

/** Does the work beside one busy process for each entry of `cpus`, which may name a processor several times. */
export function besideRivals({ cpus, timeout }, work) {
  const rivals = cpus.map((cpu) =>
    spawn('taskset', ['-c', String(cpu), 'sh', '-c', SPIN], { detached: true, timeout }),
  );
  return work().finally(() => rivals.forEach((rival) => rival.kill('SIGKILL')));
}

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
