// One cluster serves the whole file. The tests of a group run at once, and the last test takes a node down for good.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { FORMAT_VERSION, WORKLOAD_VERSION } from '../../../benchmark/calibration.js';
import { withStore } from '../../../results/store/store.js';
import { usableCpus } from '../../../runner/host/cores.js';
import { findProgram } from '../../../runner/host/find-program.js';
import { readMachine } from '../../../runner/host/machine.js';
import { liveRunsOnSlurm } from '../../../runner/slurm/live.js';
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
import { folderWith, itc, root, startItc, writeFiles } from '../../support/itc.js';
import { archive, instance } from '../../support/school.js';
import { besideRivals, expectTwoCoresOnTheWallClock, hasTwoCores, SPIN, twoCoreCompetition } from '../cores.js';
import { folderCompetition } from '../problem/folder-problem.js';
import { startCluster } from './cluster.js';
import { releasedFolder } from './released-folder.js';

const RUN = ['run', '--slurm'];
const matching = (pattern) => expect.stringMatching(pattern);
/** Looking at the queue or at every process is too dear to do without a pause. */
const eventually = (condition) => until(() => condition() || sleep(150, false), 120);

/** The stored runs with their saves and standard output, by solver and seed. */
function resultsIn(folder) {
  return withStore(join(folder, 'results.db'), 'read', ({ runs }) =>
    runs
      .list()
      .map((run) => ({ ...run, saves: runs.saves(run.id), stdout: String(runs.file(run.id, 'stdout')) }))
      .sort((a, b) => a.solver.localeCompare(b.solver) || a.seed - b.seed),
  );
}

const jobIn = (stderr) => /job array (\d+)/.exec(stderr)[1];
const essence = (results) =>
  results.map((run) => ['solver', 'instance', 'seed', 'outcome', 'solution', 'objective'].map((key) => run[key]));

/** Shell that waits while `closed` holds and the gate is not open. */
function gated(name, closed = 'true') {
  const gate = folderWith();
  const marker = `marker-${process.pid}-${name}`;
  return {
    script: `while ${closed} && [ ! -e ${gate}/open ]; do sleep 0.1; done; : ${marker}`,
    mounts: [gate],
    reached: () => eventually(() => solverRuns(marker)),
    open: () => writeFiles(gate, { open: '' }),
  };
}

const canRun = canSandbox && has('slurmctld', 'slurmd', 'munged', 'ip') && (isRoot || process.env.CI);

describe.skipIf(!canRun)('on a real Slurm', { timeout: 300_000 }, () => {
  let cluster;
  beforeAll(async () => void (cluster = await startCluster()));
  afterAll(() => cluster?.stop());
  const tasksOf = (job) => cluster.command('squeue', '-h', '--array', `--jobs=${job}`, '-o', '%i').match(/\S+/g) ?? [];

  describe.concurrent('whose nodes work', () => {
    test('a competition outlasts Ctrl-C and a task cancelled midway, and ends as a local run does', async () => {
      const gate = gated('cancel', '[ $4 = 1 ]');
      // On SIGTERM it saves a poor solution and exits cleanly, which must not be taken for its result.
      const script = `trap 'cp poor.xml "$2"; exit' TERM; ${gate.script}; ${answer(1)}`;
      const solvers = [shell(`it's "a"`, script, { dir: 'my solver', mounts: gate.mounts }), { builtin: 'greedy' }];
      const [cwd, local] = [`a b 'c' "d" $e %j`, 'local'].map((name) => join(folderWith(), name));
      for (const folder of [cwd, local]) {
        writeFiles(folder, {
          'instances/school.xml': archive(instance()),
          'my solver/poor.xml': '<Solution Reference="School"/>',
        });
        setCompetition(folder, { timeLimit: 200, solvers });
      }
      const options = cluster.at(cwd, { SBATCH_JOB_NAME: 'mine' });

      const first = startItc(RUN, options);
      await until(() => first.output.stderr.includes('Waiting'));
      first.child.kill('SIGINT');
      expect((await first.done).code).toBe(130);
      const writeVersion = readFileSync(join(cwd, 'results.db'))[18];
      expect([writeVersion, existsSync(join(cwd, 'results.db-wal'))]).toEqual([1, false]);

      const job = jobIn(first.output.stderr);
      await gate.reached();
      await eventually(() => tasksOf(job).length === 1);
      const waiting = startItc(RUN, options);
      await until(() => waiting.output.stderr.includes('Waiting'));
      expect(waiting.output.stderr).toMatch(/1 run imported, 1 in the queue, 0 to submit/);
      await eventually(() => liveRunsOnSlurm(join(cwd, 'results.db.slurm')).length > 0);
      expect(liveRunsOnSlurm(join(cwd, 'results.db.slurm'))).toMatchObject([
        { solver: `it's "a"`, budgetSeconds: 200 },
      ]);
      cluster.command('scancel', tasksOf(job)[0]);
      expect(await waiting.done).toMatchObject({
        code: 1,
        stderr: matching(/1 run still pending. A task was cancelled/),
      });
      expect(await resultsIn(cwd)).toMatchObject([{ solver: 'greedy' }]);

      gate.open();
      const stderr = matching(/0 runs imported, 0 in the queue, 1 to submit/);
      expect(await itc(RUN, options)).toMatchObject({ code: 0, stderr });
      const results = await resultsIn(cwd);
      await itc(RUN, options);
      expect(await resultsIn(cwd)).toEqual(results);
      await itc(['run'], { cwd: local });
      expect(essence(results)).toEqual(essence(await resultsIn(local)));
      expect(results.map((run) => `${run.solver} ${run.enforcement.sandbox} ${run.abandonedAttempts}`)).toEqual([
        'greedy bubblewrap 0',
        `it's "a" bubblewrap 1`,
      ]);
    });

    test('a node calibrates itself once against the reference', async () => {
      const reference = { formatVersion: FORMAT_VERSION, workloadVersion: WORKLOAD_VERSION, cpuSeconds: 1 };
      const slurm = { runsPerTask: 2, constraint: 'old' };
      const cwd = competitionWith(
        { seeds: 3, reference: 'r.json', slurm, solvers: [shell('a', answer(0))] },
        { 'r.json': JSON.stringify(reference) },
      );
      expect((await itc(RUN, cluster.at(cwd, { ITC_BENCHMARK_SECONDS: '0.2', SBATCH_CONSTRAINT: 'new' }))).code).toBe(
        0,
      );
      const results = await resultsIn(cwd);
      const { cpuSeconds } = results[0].host.calibration;
      expect(results.map(({ host, budgetSeconds }) => [host.name, host.calibration.cpuSeconds, budgetSeconds])).toEqual(
        Array(3).fill(['n1', cpuSeconds, Math.round(5 * cpuSeconds)]),
      );
    });

    test('jobs that can never start are explained, and --cancel ends them and leaves their runs pending', async () => {
      const slurm = { throttle: 1, partition: 'short' };
      const cwd = competitionWith({ timeLimit: 200, seeds: 6, slurm, solvers: [{ builtin: 'greedy' }] });
      const options = cluster.at(cwd, { SBATCH_JOB_NAME: 'mine' });
      // Slurm gives the second reason until its scheduler has looked at the job.
      const stderr = matching(
        /: 4 tasks[^]*: 2 tasks[^]*can never start.*Partition(TimeLimit|Config).* time.*--cancel.*runsPerTask/,
      );
      expect(await itc(RUN, options)).toMatchObject({ code: 1, stderr });
      expect((await itc([...RUN, '--cancel'], options)).stderr).toMatch(/Cancelled 6 tasks/);
      expect((await itc([...RUN, '--dry-run'], options)).stderr).toMatch(
        /0 runs imported, 0 in the queue, 6 to submit/,
      );
    });

    test('what the first release left is imported whole, and its queued tasks still run', async () => {
      const { cwd, script, nodeSeconds } = releasedFolder();
      const job = cluster
        .command('sbatch', '--parsable', '--array=2-3', '-w', 'n1', '-D', dirname(script), script)
        .trim();
      const upgraded = startItc(RUN, cluster.at(cwd));
      await until(() => upgraded.output.stderr.includes('"scontrol release"'));
      cluster.command('scontrol', 'release', job);
      const stderr = matching(/2 runs imported, 2 in the queue, 0 to submit/);
      expect(await upgraded.done).toMatchObject({ code: 0, stderr });
      expect(upgraded.output.stderr).not.toContain('Submitted');
      const results = await resultsIn(cwd);
      expect(results.map(({ host, solution }) => [host.calibration.cpuSeconds, solution])).toEqual(
        Array(4).fill([nodeSeconds, 'valid']),
      );
      expect(results.filter(({ solver }) => solver === 'a')).toMatchObject([
        { seed: 1, outcome: 'crash', objective: 1, late: false },
        {
          seed: 2,
          outcome: 'crash',
          objective: 1,
          late: null,
          cpuSeconds: 0.019,
          exitCode: 3,
          saves: null,
          stdout: 'hello\n',
        },
      ]);
    });

    test('a validator judges on the nodes, with the database apart from the shared folder', async () => {
      const [cwd, local] = [folderWith(), folderWith()];
      cpSync(join(root, 'runner/templates/problem'), cwd, { recursive: true });
      const { problem, solvers } = parse(readFileSync(join(cwd, 'competition.yaml'), 'utf8'));
      const [name] = readdirSync(join(cwd, 'instances'));
      const settings = { problem, instances: [`instances/${name}`], database: join(local, 'results.db') };
      const peeks = shell('peeks', 'basename "$1"; cksum < "$1"; echo nonsense > "$2"');
      setCompetition(cwd, { ...settings, slurm: { folder: 'shared' }, solvers: [solvers[0], peeks] });
      const uncover = cluster.cover('n2', local, folderWith());
      expect((await itc(RUN, cluster.at(cwd)).finally(uncover)).code).toBe(0);
      const sum = cluster.command('sh', '-c', 'cksum < "$0"', join(cwd, 'instances', name));
      expect(await resultsIn(local)).toMatchObject([
        { solver: solvers[0].name, solution: 'valid' },
        { solver: 'peeks', solution: 'invalid', stdout: `${name}\n${sum}` },
      ]);
    });

    test('an instance that is a folder reaches the solver and the validator on a node', async () => {
      const cwd = folderCompetition({ slurm: { runsPerTask: 2 } });
      await itc(RUN, cluster.at(cwd));
      expect((await resultsIn(cwd)).map(({ objective }) => objective).sort()).toEqual([14, 22]);
    });

    test('an entry that cannot build, or cannot start on one node, holds up no other and breaks no node', async () => {
      const tools = folderWith({ solve: `#!/bin/sh\n${answer(2)}` });
      const solvers = [
        { name: 'unbuilt', dir: 'unbuilt', build: ['false'], command: ['./solve'] },
        { name: 'choosy', command: [join(tools, 'solve')], mounts: [tools] },
        shell('a', answer(0)),
      ];
      const cwd = competitionWith({ slurm: { runsPerTask: 2 }, solvers }, { 'unbuilt/source': '' });
      const uncover = cluster.cover('n2', tools, folderWith());
      const { code, stderr } = await itc(RUN, cluster.at(cwd)).finally(uncover);
      expect([code, stderr]).toEqual([1, matching(/itc: 1 run of "unbuilt" still pending/)]);
      expect(stderr).not.toContain('No more tasks go there');
      const [a, choosy] = await resultsIn(cwd);
      expect([choosy, a]).toMatchObject([{ solver: 'choosy', objective: 2, host: { name: 'n1' } }, { objective: 0 }]);
    });
  });

  // This group also keeps the two concurrent ones from running together.
  describe.skipIf(!hasTwoCores)('with runs of two cores on the wall clock', () => {
    test('a task asks for both, and its run uses both and has its saves timed', async () => {
      const cwd = twoCoreCompetition();
      const { code, stderr } = await itc(RUN, cluster.at(cwd));
      const cpus = cluster.command('squeue', '-h', '--states=all', `--jobs=${jobIn(stderr)}`, '-o', '%C');
      expect([code, cpus]).toEqual([0, '2\n']);
      await expectTwoCoresOnTheWallClock(cwd);
    });

    test('a starved run is tried once more in its task, on record', async () => {
      const solvers = [shell('a', `${answer(1)}; ${SPIN} & ${SPIN}`)];
      const cwd = competitionWith({ cores: 2, clock: 'wall', timeLimit: 1, grace: 0.5, solvers });
      const cpus = usableCpus(readMachine())
        .slice(0, 4)
        .flatMap(({ id }) => [id, id]);
      await besideRivals({ cpus, timeout: 120_000 }, () => itc(RUN, cluster.at(cwd)));
      expect(await resultsIn(cwd)).toMatchObject([{ objective: 1, starved: true, abandonedAttempts: 1 }]);
    });

    test('nothing is submitted if no node has the cores', async () => {
      const cwd = competitionWith({ cores: 5, solvers: [shell('a', ':')] });
      const { code, stderr } = await itc(RUN, cluster.at(cwd));
      expect([code, stderr]).toEqual([
        2,
        matching(/^itc: Each run needs 5 physical cores, and the largest node has only 4/),
      ]);
    });
  });

  describe('whose node n2 passes sibling threads off as cores', () => {
    beforeAll(() => {
      const both = join(folderWith({ both: '0-1\n' }), 'both');
      const paths = ['online', 'cpu0/topology/thread_siblings_list'].map((name) => `/sys/devices/system/cpu/${name}`);
      const undo = paths.map((path) => cluster.cover('n2', path, both));
      return () => undo.forEach((uncover) => uncover());
    });

    test('a task gets a whole core', async () => {
      const slurm = { throttle: 1, options: ['-w n2'] };
      const cwd = competitionWith({ seeds: 2, slurm, solvers: [shell('a', answer(0))] });
      const { code, stderr } = await itc(RUN, cluster.at(cwd));
      expect([code, stderr]).toEqual([0, matching(/On n2: Slurm hands out sibling threads/)]);
      const jobs = stderr.match(/(?<=job array )\d+/g).join();
      const cpus = cluster.command('squeue', '-h', '--states=all', `--jobs=${jobs}`, '-o', '%T %C').trim().split('\n');
      expect(cpus.sort()).toEqual(['COMPLETED 2', 'COMPLETED 2', 'FAILED 1']);
    });
  });

  describe.concurrent('whose node n2 lacks bubblewrap', () => {
    beforeAll(() => cluster.cover('n2', findProgram('bwrap'), '/dev/null'));

    test('one command stores every run once, with its saves, whatever the environment says, and names the node', async () => {
      const built = { name: 'a', dir: 'a', build: ['cp', 'source', 'solve'], command: ['./solve'] };
      // As --export=LANG does, this leaves a task without a PATH, but it starts no login shell.
      const exported = `--export-file=${folderWith({ env: 'LANG=C\0' })}/env`;
      const slurm = { partition: 'main', options: [exported, '--mem-per-cpu=2G'] };
      const source = `#!/bin/sh\n${answer(2)}; sleep 0.5; ${answer(1)}`;
      const cwd = competitionWith({ seeds: [1, 2, 3], slurm, solvers: [built] }, { 'a/source': source });
      const env = { SBATCH_JOB_NAME: 'mine', SBATCH_PARTITION: 'short', SBATCH_ARRAY_INX: '7' };
      const { code, stderr } = await itc(RUN, cluster.at(cwd, env));
      expect([code, stderr.match(/On n2: .*/g)]).toEqual([0, [matching(/bubblewrap is not installed/)]]);
      expect((await resultsIn(cwd)).map((run) => `${run.seed} ${run.host.name} ${run.objective}`)).toEqual(
        [1, 2, 3].map((seed) => `${seed} n1 1`),
      );
      expect((await resultsIn(cwd))[2].saves).toMatchObject([{ objective: 2 }, { objective: 1 }]);
      expect(readdirSync(join(cwd, 'results.db.slurm'))).toEqual(['instances']);
    });

    test('with no other node, the command ends and gives the cause', async () => {
      const slurm = { throttle: 1, options: ['--exclude=n1'] };
      const cwd = competitionWith({ seeds: 3, slurm, solvers: [shell('a', answer(0))] });
      const { code, stderr } = await itc(RUN, cluster.at(cwd));
      expect([code, stderr]).toEqual([1, matching(/itc: 3 runs still pending. On n2: .*bubblewrap is not installed/)]);
      expect(tasksOf(jobIn(stderr))).toEqual([]);
    });

    test('that bundled solvers ran unsandboxed is relayed once', async () => {
      const cwd = competitionWith({ slurm: { options: ['-w n2'] }, solvers: [{ builtin: 'greedy' }] });
      const { code, stderr } = await itc(RUN, cluster.at(cwd));
      expect([code, stderr.match(/.*bubblewrap is not installed.*/g)]).toEqual([0, [matching(/^Warning: .*On n2: /)]]);
    });

    test('doctor --slurm tabulates the nodes', async () => {
      const cwd = folderWith();
      const { code, stdout } = await itc(['doctor', '--slurm'], cluster.at(cwd));
      expect([code, readdirSync(cwd)]).toEqual([1, []]);
      expect(stdout).toMatch(/Node │ job │ sandbox[^]*n1 +│ ok +│ ok [^]*n2 +│ ok +│ FAIL /);
      expect(stdout).toMatch(/FAIL {2}sandbox +On n2: bubblewrap is not installed/);
    });
  });

  test('a node that goes down in the middle of runs loses nothing, whether Slurm requeues them or not', async () => {
    const runs = ['requeue', 'no-requeue'].map((option) => {
      // Seed 2 comes first in the task.
      const gate = gated(`${option}-gate`, '[ $4 = 1 ]');
      const cwd = competitionWith({
        timeLimit: 200,
        seeds: [1, 2],
        cgroup: 'none',
        slurm: { runsPerTask: 2, options: [`--${option}`] },
        solvers: [shell('a', `${gate.script}; ${answer(1)}`, { mounts: gate.mounts })],
      });
      return { cwd, gate, ...startItc(RUN, cluster.at(cwd, { TMPDIR: folderWith() })) };
    });
    await until(() => runs.every(({ output }) => output.stderr.includes('[1/2]')));
    for (const { gate } of runs) await gate.reached();
    await cluster.crash('n2');
    for (const { gate } of runs) gate.open();
    for (const { cwd, done } of runs) {
      expect(await done).toMatchObject({ code: 0, stderr: matching(/On n2: A task was cut off/) });
      expect(await resultsIn(cwd)).toMatchObject([
        { seed: 1, objective: 1, host: { name: 'n1' }, abandonedAttempts: 1 },
        { seed: 2, objective: 1, host: { name: 'n2' }, abandonedAttempts: 0 },
      ]);
    }
  });
});
