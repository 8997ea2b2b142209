import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FORMAT_VERSION, WORKLOAD_VERSION } from '../../../benchmark/calibration.js';
import {
  answer,
  canSandbox,
  competitionWith,
  has,
  isRoot,
  setCompetition,
  shell,
  solverRuns,
  until,
} from '../../support/competition.js';
import { folderWith, itc, itcJson, startItc, writeFiles } from '../../support/itc.js';
import { archive, instance } from '../../support/school.js';
import { startCluster } from './cluster.js';

const essence = (results) =>
  results.map(({ solver, instance: id, seed, outcome, solution, objective }) => [
    solver,
    id,
    seed,
    outcome,
    solution,
    objective,
  ]);

test('a dry run prints the scripts, chunked, and writes nothing', async () => {
  const slurm = {
    partition: 'long',
    account: 'x1',
    constraint: 'a&b',
    throttle: 7,
    options: ['--qos=high'],
    arraySize: 4,
  };
  const cwd = competitionWith({
    timeLimit: 1000,
    memoryLimit: '4GiB',
    seeds: 6,
    slurm,
    solvers: [{ builtin: 'greedy' }],
  });
  const { code, stdout } = await itc(['run', '--slurm', '--dry-run'], { cwd });
  expect(code).toBe(0);
  expect(stdout.match(/--array=.*/g)).toEqual(['--array=0-3%7', '--array=0-1%7']);
  for (const option of [
    '--partition=long',
    '--account=x1',
    '--constraint=a&b',
    '--qos=high',
    '--time=28',
    '--mem=4864M',
  ])
    expect(stdout).toContain(`#SBATCH ${option}\n`);
  expect(readdirSync(cwd).sort()).toEqual(['competition.yaml', 'instances']);
});

describe.skipIf(!canSandbox || !has('slurmctld', 'slurmd', 'munged', 'ip') || !(isRoot || process.env.CI))(
  'on a real Slurm',
  { timeout: 300_000 },
  () => {
    let cluster;
    beforeAll(async () => void (cluster = await startCluster()));
    afterAll(() => cluster?.stop());

    test('a competition with a task cancelled midway resumes, and ends as a local run does', async () => {
      const gate = folderWith({ closed: '' });
      const marker = `marker-${process.pid}-gate`;
      // On SIGTERM it saves a poor solution and exits cleanly, which must not be taken for its result.
      const waits = `trap 'cp poor.xml "$2"; exit' TERM; while [ $4 = 1 -a ! -e ${gate}/open ]; do sleep 0.05; done; ${answer(1)} # ${marker}`;
      const settings = {
        timeLimit: 200,
        seeds: [1, 2, 3],
        solvers: [shell(`it's "a"`, waits, { dir: 'my solver', mounts: [gate] }), { builtin: 'greedy' }],
      };
      const [cwd, local] = [`a b 'c' "d" $e %j`, 'local'].map((name) => join(folderWith(), name));
      for (const folder of [cwd, local]) {
        writeFiles(folder, {
          'instances/school.xml': archive(instance()),
          'my solver/poor.xml': '<Solution Reference="School"/>',
        });
        setCompetition(folder, settings);
      }
      const options = { cwd, ...cluster.itcOptions };
      const queue = () => cluster.command('squeue', '--noheader', '--array', '--format=%i').split('\n').filter(Boolean);

      expect((await itc(['run', '--slurm', '--no-wait'], options)).stderr).toMatch(
        /6 to submit[^]*: 4 tasks[^]*: 2 tasks/,
      );
      await until(() => queue().length === 1 && solverRuns(marker), 200);
      const waiting = startItc(['run', '--slurm'], options);
      await until(() => waiting.output.stderr.includes('Waiting'));
      expect(waiting.output.stderr).toMatch(/5 runs imported, 1 in the queue, 0 to submit/);
      cluster.command('scancel', queue()[0]);
      expect(await waiting.done).toMatchObject({ code: 1, stderr: expect.stringMatching(/1 run still pending/) });
      expect(await itcJson(['status'], { cwd })).toMatchObject({ finished: 5, pending: 1 });

      writeFiles(gate, { open: '' });
      expect(await itc(['run', '--slurm'], options)).toMatchObject({
        code: 0,
        stderr: expect.stringMatching(/0 runs imported, 0 in the queue, 1 to submit/),
      });
      const results = await itcJson(['results'], { cwd });
      await itc(['run', '--slurm'], options);
      expect(await itcJson(['results'], { cwd })).toEqual(results);
      await itc(['run'], { cwd: local });
      expect(essence(results)).toEqual(essence(await itcJson(['results'], { cwd: local })));
      expect(results.every(({ enforcement }) => enforcement.sandbox === 'bubblewrap')).toBe(true);
    });

    test('a node calibrates itself once against the reference', async () => {
      const reference = JSON.stringify({
        formatVersion: FORMAT_VERSION,
        workloadVersion: WORKLOAD_VERSION,
        cpuSeconds: 1,
      });
      const cwd = competitionWith(
        { seeds: 4, reference: 'r.json', slurm: { runsPerTask: 2 }, solvers: [shell('a', answer(0))] },
        { 'r.json': reference },
      );
      const env = { ...cluster.itcOptions.env, ITC_BENCHMARK_SECONDS: '0.2' };
      expect((await itc(['run', '--slurm'], { cwd, ...cluster.itcOptions, env })).code).toBe(0);
      const results = await itcJson(['results'], { cwd });
      const { cpuSeconds } = results[0].host.calibration;
      expect(results.map(({ host, budgetSeconds }) => [host.calibration.cpuSeconds, budgetSeconds])).toEqual(
        Array(4).fill([cpuSeconds, Math.round(5 * cpuSeconds)]),
      );
    });

    test('--cancel ends the jobs, and their runs stay pending', async () => {
      const cwd = competitionWith({
        timeLimit: 200,
        seeds: 6,
        slurm: { throttle: 1 },
        solvers: [shell('a', 'sleep 600')],
      });
      const options = { cwd, ...cluster.itcOptions };
      await itc(['run', '--slurm', '--no-wait'], options);
      expect((await itc(['run', '--slurm', '--cancel'], options)).stderr).toMatch(/Cancelled 6 tasks/);
      await until(() => cluster.command('squeue', '--noheader') === '');
      expect((await itc(['run', '--slurm', '--dry-run'], options)).stderr).toMatch(
        /0 runs imported, 0 in the queue, 6 to submit/,
      );
    });
  },
);
