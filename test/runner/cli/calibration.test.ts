import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { FORMAT_VERSION, WORKLOAD_VERSION } from '../../../benchmark/calibration.js';
import { canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { itc, itcJson } from '../../support/itc.js';

const env = { ITC_BENCHMARK_SECONDS: '0.2' };

describe.skipIf(!canSandbox)('calibration in a competition', () => {
  test('is stored once, scales the budget, and is kept on resuming with a warning of drift', async () => {
    const reference = JSON.stringify({
      formatVersion: FORMAT_VERSION,
      workloadVersion: WORKLOAD_VERSION,
      cpuSeconds: 1000,
    });
    const settings = {
      timeLimit: 1,
      grace: 0,
      wallLimit: 30,
      reference: 'r.json',
      solvers: [shell('a', 'echo $3; [ $4 = 1 ] || while :; do :; done')],
    };
    const cwd = competitionWith(settings, { 'r.json': reference });
    expect((await itc(['run', '--jobs', '1'], { cwd, env })).stderr).toMatch(/Calibrating this machine for 1 job/);
    const db = new Database(join(cwd, 'results.db'));
    const [{ host }] = await itcJson(['results'], { cwd });
    expect(db.prepare('SELECT jobs, cpu_seconds FROM calibrations').raw().all()).toEqual([
      [1, host.calibration.cpuSeconds],
    ]);

    // As if this machine had taken twice as long as the reference.
    db.exec('UPDATE calibrations SET cpu_seconds = 2000');
    db.close();
    setCompetition(cwd, { ...settings, seeds: [1, 2] });
    const { stdout, stderr } = await itc(['run', '--jobs', '2', '--oversubscribe'], { cwd, env });
    expect(stderr).toMatch(/has drifted/);
    expect(stdout).toMatch(/different budgets/);
    expect(stderr).not.toMatch(/Calibrating/);
    const [, second] = await itcJson(['results'], { cwd });
    expect(second).toMatchObject({
      budgetSeconds: 2,
      outcome: 'timeout',
      ending: expect.stringMatching(/CPU limit of 2 s/),
    });
    expect(second.cpuSeconds).toBeGreaterThanOrEqual(2);
    expect((await itc(['logs', '--seed', '2', '--show', 'stdout'], { cwd })).stdout).toBe('2\n');
  });
});
