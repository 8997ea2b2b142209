// What needs Slurm's accounting daemon, or a node that is hard to break in that way, is tried on stand-ins for its commands.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { readCompetition } from '../../../runner/competition/competition.js';
import { missingCases } from '../../../runner/execution/plan.js';
import { runSetupOf } from '../../../runner/execution/run-setup.js';
import { TO_RUN, withSession } from '../../../runner/session/session.js';
import { Feeder } from '../../../runner/slurm/feeder.js';
import { Recovery } from '../../../runner/slurm/recovery.js';
import { caller } from '../../support/caller.js';
import { competitionWith, shell } from '../../support/competition.js';
import { folderWith, itc, writeFiles } from '../../support/itc.js';
import { releasedFolder } from './released-folder.js';

const SBATCH = `size=$(($(sed -n 's/.*--array=0-\\([0-9]*\\).*/\\1/p' job.sh) + 1))
if [ $(($(wc -l < "$here/queue") + size)) -gt 5 ]; then echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1; fi
for task in $(seq 0 $((size - 1))); do echo "\${PWD##*/}|$task|7|PENDING|||Priority"; done >> "$here/queue"
cp job.sh "$here/script"; echo '7;far'`;

/** A cluster that runs nothing, and queues at most five tasks. */
function standIn() {
  const programs = { sbatch: SBATCH, squeue: 'echo CLUSTER: far; cat "$here/queue"', scancel: '', scontrol: '' };
  const folder = folderWith({ queue: '', calls: '' });
  for (const [name, body] of Object.entries(programs))
    writeFiles(folder, { [name]: `#!/bin/sh\nhere=\${0%/*}; echo "${name} $*" >> "$here/calls"\n${body}` });
  return {
    env: { PATH: `${folder}:${process.env.PATH}` },
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    setQueue: (queue) => writeFiles(folder, { queue }),
  };
}

const NO_WAIT = ['run', '--slurm', '--no-wait'];
const competition = (settings) => competitionWith({ sandbox: 'none', solvers: [shell('a', '')], ...settings });
afterEach(() => vi.unstubAllEnvs());

test('a dry run prints the scripts, chunked, and writes nothing', async () => {
  const slurm = {
    partition: 'long',
    account: 'x1',
    constraint: 'a&b',
    throttle: 7,
    options: ['--qos=high'],
    arraySize: 4,
  };
  const cwd = competitionWith({ timeLimit: 1000, memoryLimit: '4GiB', seeds: 6, slurm, solvers: [shell('a', '')] });
  const { code, stdout } = await itc(['run', '--slurm', '--dry-run'], { cwd, env: standIn().env });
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

test('a task asks for all its cores, and on the wall clock for the time of two tries', async () => {
  const settings = { cores: 4, clock: 'wall', timeLimit: 600, grace: 0, killAfter: 61, slurm: { options: ['-c 2'] } };
  const cwd = competition(settings);
  const { stdout } = await itc(['run', '--slurm', '--dry-run'], { cwd, env: standIn().env });
  expect(stdout).toMatch(/--cpus-per-task=4\n[^]*--time=25\n[^]*-c 2\n#SBATCH --cpus-per-task=4\n/);
});

test("a task's memory has room for the copy of the largest submission", async () => {
  const solvers = [shell('a', '', { dir: 'a' })];
  const cwd = competitionWith({ sandbox: 'none', solvers }, { 'a/table': Buffer.alloc(9.5 * 2 ** 20) });
  const { stdout } = await itc(['run', '--slurm', '--dry-run'], { cwd, env: standIn().env });
  expect(stdout).toContain(`--mem=${512 + 768 + 10}M\n`);
});

test('--clusters reaches every command', async () => {
  const { env, read } = standIn();
  const cwd = competition({ slurm: { options: ['-M far'] } });
  await itc(NO_WAIT, { cwd, env });
  expect((await itc(['run', '--slurm', '--cancel'], { cwd, env })).stderr).toMatch(/Cancelled 1 task/);
  expect(read('script')).toContain('#SBATCH -M far\n');
  expect(read('calls').match(/^\w+(?= --clusters=far )/gm)).toEqual(['scontrol', 'squeue', 'scancel']);
});

test('a node on which a task cannot even start is named once, and kept away from', async () => {
  const { env, read, setQueue } = standIn();
  const cwd = competition({ seeds: 2, slurm: { options: ['--exclude=n[1-2]'] } });
  await itc(NO_WAIT, { cwd, env });
  setQueue(read('queue').replace('PENDING|', 'FAILED|n7'));
  expect((await itc(NO_WAIT, { cwd, env })).stderr).toMatch(/On n7: A task failed and left no log[^]*1 to submit/);
  expect(read('script')).toContain('#SBATCH --exclude=n[1-2],n7\n');
  expect(read('calls')).toContain('scontrol update JobId=7 ExcNodeList=n7\n');
  expect((await itc(NO_WAIT, { cwd, env })).stderr).not.toContain('n7');
});

test('under MaxSubmitJobs the runs are fed in parts, each once', async () => {
  const { env, read, setQueue } = standIn();
  vi.stubEnv('PATH', env.PATH);
  const told = [];
  const listener = { ...caller, tell: (line) => told.push(line) };
  await withSession(readCompetition(competition({ seeds: 11 })), TO_RUN, listener, async (session) => {
    const options = { setup: await runSetupOf(session), lines: [] };
    const feeder = new Feeder(session, new Recovery(() => undefined), options);
    feeder.backlog = missingCases(session.lineup, []).flat();
    async function feedWith(queued) {
      setQueue('\n'.repeat(queued));
      return [await feeder.feed(Array(queued).fill({ jobId: '7' })), feeder.backlog.length];
    }
    expect(await feedWith(0)).toEqual([5, 6]);
    const calls = read('calls');
    expect([await feedWith(4), read('calls')]).toEqual([[4, 6], calls]);
    expect(await feedWith(2)).toEqual([5, 3]);
    setQueue('\n'.repeat(5));
    await expect(feeder.feed([])).rejects.toThrow(/QOSMaxSubmitJobPerUserLimit/);
    expect(await feedWith(0)).toEqual([3, 0]);

    const spool = `${session.competition.database}.slurm`;
    const batches = readdirSync(spool).filter((name) => name.startsWith('itc-'));
    const runs = batches.flatMap((name) => JSON.parse(readFileSync(join(spool, name, 'batch.json'))).tasks.flat());
    expect([runs.map(({ seed }) => seed).sort(), told.length]).toEqual([
      [...session.lineup.seeds].sort(),
      batches.length,
    ]);
  });
});

test('the folder of a failed array is cleared as soon as its runs are imported from another', async () => {
  const { cwd, script } = releasedFolder();
  const batch = JSON.parse(readFileSync(join(script, '../batch.json'), 'utf8'));
  const failed = 'itc-000000000000';
  const spool = join(cwd, 'results.db.slurm');
  writeFiles(spool, { [`${failed}/batch.json`]: JSON.stringify({ ...batch, tasks: [batch.tasks[0].slice(0, 1)] }) });
  expect((await itc(NO_WAIT, { cwd, env: standIn().env })).stderr).toMatch(/2 runs imported/);
  expect(readdirSync(spool)).not.toContain(failed);
});
