import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { answer, competitionWith, has, isRoot, shell, until } from '../../support/competition.js';
import { itcJson, startItc } from '../../support/itc.js';
import { startCluster } from './cluster.js';

const canRun = has('slurmctld', 'slurmd', 'munged', 'ip') && (isRoot || process.env.CI);

describe.skipIf(!canRun)('on a real Slurm with MaxJobCount=20', { timeout: 300_000 }, () => {
  let cluster;
  beforeAll(async () => void (cluster = await startCluster('MaxJobCount=20\nMinJobAge=2\n')));
  afterAll(() => cluster?.stop());

  test('30 runs wait while the jobs of others fill it, which is said, and are then fed in parts', async () => {
    const hold = () => cluster.command('sbatch', '--hold', '--job-name=other', '--output=/dev/null', '--wrap=true');
    // Slurm keeps the count below its limit.
    for (let job = 0; job < 19; job++) hold();
    const cwd = competitionWith({ sandbox: 'none', seeds: 30, solvers: [shell('a', answer(1))] });
    const { output, done } = startItc(['run', '--slurm'], cluster.at(cwd));
    await until(() => /30 runs will follow later.*MaxJobCount/.test(output.stderr));
    cluster.command('scancel', '--name=other');

    const { code, stderr } = await done;
    expect(code, stderr).toBe(0);
    expect(stderr).not.toMatch(/Trying again/);
    const parts = [...stderr.matchAll(/Submitted job array \d+: (\d+) task/g)].map(([, tasks]) => Number(tasks));
    expect(parts.reduce((sum, tasks) => sum + tasks)).toBe(30);
    expect((await itcJson(['results'], { cwd })).map(({ solution }) => solution)).toEqual(Array(30).fill('valid'));
  });
});
