import { randomUUID } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import {
  answer,
  canSandbox,
  competitionWith,
  isRoot,
  processesWith,
  shell,
  solverRuns,
  until,
} from '../../support/competition.js';
import { cli, folderWith, itc, itcJson, startItc, writeFiles } from '../../support/itc.js';
import { killStorm } from '../../support/kill-storm.mjs';

/** Starts a competition whose one solver hangs, and waits until it does. */
async function hanging(settings = {}, script = 'sleep 600', options = {}, mounts = []) {
  const marker = `marker-${randomUUID()}`;
  const solvers = [shell('a', `${answer(0)}; ${script}; : ${marker}`, { dir: 'a', mounts })];
  const cwd = competitionWith({ timeLimit: 600, solvers, ...settings }, { 'a/file': '' });
  const run = startItc(['run'], { cwd, ...options });
  await until(() => solverRuns(marker));
  return { cwd, marker, ...run };
}

describe.skipIf(!canSandbox)('durability', () => {
  test('after seeded kills every run is recorded exactly once, none as a failure', async () => {
    const marker = `marker-${randomUUID()}`;
    const cwd = competitionWith({
      seeds: 30,
      solvers: ['a', 'b'].map((name) => shell(name, `sleep 0.05; ${answer(1)} # ${marker}`)),
    });
    const scratch = folderWith();
    expect(await killStorm({ cli, cwd, kills: 10, seed: 2011, env: { TMPDIR: scratch } })).toMatchObject({
      status: 0,
      integrity: 'ok',
      stored: 60,
      different: 60,
      files: 60,
      failures: 0,
    });
    expect([processesWith(marker), readdirSync(scratch)]).toEqual([[], []]);
  });

  test.each([
    ['bubblewrap', 'SIGINT', 130],
    ['bubblewrap', 'SIGTERM', 143],
    ['bubblewrap', 'SIGKILL', null],
    ['none', 'SIGINT', 130],
    ['none', 'SIGKILL', null],
  ])('with sandbox %s, %s ends the solver and leaves its run pending', async (sandbox, signal, code) => {
    const scratch = folderWith();
    const { cwd, marker, child, done } = await hanging({ sandbox }, "trap '' TERM INT; sleep 600", {
      env: { TMPDIR: scratch },
    });
    await sleep(100);
    child.kill(signal);
    expect([code, null]).toContain((await done).code);
    await until(() => processesWith(marker).length + readdirSync(scratch).length === 0);
    expect(await itcJson(['status'], { cwd })).toMatchObject({ finished: 0, pending: 1, running: false });
  });

  test('a second run is refused, while status and leaderboard work', async () => {
    const { cwd, child, done } = await hanging();
    expect(await itc(['run'], { cwd })).toMatchObject({ code: 1, stderr: expect.stringMatching(/already running/) });
    expect(await itcJson(['status'], { cwd })).toMatchObject({ running: true, pending: 1 });
    expect(await itcJson(['leaderboard'], { cwd })).toMatchObject({ provisional: true });
    child.kill();
    await done;
  });

  test('away from a terminal a hang-up stops nothing', async () => {
    const gate = folderWith();
    const { cwd, child, done } = await hanging({}, `until [ -e ${gate}/open ]; do sleep 0.05; done`, {}, [gate]);
    child.kill('SIGHUP');
    await sleep(300);
    writeFiles(gate, { open: '' });
    expect((await done).code).toBe(0);
    expect(await itcJson(['results'], { cwd })).toHaveLength(1);
  });

  test('after a kill, a copy of the database file alone holds every reported run', async () => {
    const cwd = competitionWith({ timeLimit: 600, seeds: [1, 2], solvers: [shell('a', `[ $4 = 1 ] || sleep 600`)] });
    const { child, output, done } = startItc(['run', '--jobs', '1'], { cwd });
    await until(() => output.stderr.includes('[1/2]'));
    child.kill('SIGKILL');
    await done;
    for (const ending of ['wal', 'shm']) rmSync(join(cwd, `results.db-${ending}`));
    expect(await itcJson(['status'], { cwd })).toMatchObject({ finished: 1 });
  });

  test('a program that disappears midway leaves the remaining runs pending', async () => {
    const marker = `marker-${randomUUID()}`;
    const tools = folderWith({ solve: `#!/bin/sh\nsh -c 'while [ -e $0 ]; do sleep 0.05; done # ${marker}' $0` });
    const cwd = competitionWith({
      timeLimit: 600,
      seeds: 3,
      solvers: [{ name: 'a', command: [join(tools, 'solve')], mounts: [tools] }],
    });
    const { done } = startItc(['run', '--jobs', '1'], { cwd });
    await until(() => solverRuns(marker));
    rmSync(join(tools, 'solve'));
    expect(await done).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/2 runs still pending. The command of "a" cannot start/),
    });
  });

  test('a sandbox that is killed from outside is no result', async () => {
    const { cwd, marker, done } = await hanging();
    process.kill(processesWith(marker).find(({ line }) => line.split('\0')[0].endsWith('bwrap')).pid, 'SIGKILL');
    expect(await done).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/stays pending. The sandbox was ended from outside/),
    });
    expect(await itcJson(['results'], { cwd })).toEqual([]);
  });

  test('a solver that overran while the harness was suspended is run again', async () => {
    const { cwd, child, done } = await hanging(
      { timeLimit: 1, grace: 0 },
      "sleep 1; timeout 600 sh -c 'ulimit -t 3; while :; do :; done'; exec sleep 600",
    );
    child.kill('SIGSTOP');
    await until(() => processesWith('ulimit -t 3').every(({ line }) => !line.startsWith('sh\0')));
    child.kill('SIGCONT');
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/harness was suspended/) });
    expect(await itcJson(['results'], { cwd })).toEqual([]);
  });

  test('a submission that changes during its run is noticed', async () => {
    const gate = folderWith();
    const { cwd, done } = await hanging({}, `until [ -e ${gate}/open ]; do sleep 0.05; done`, {}, [gate]);
    writeFiles(cwd, { 'a/file': 'new' });
    writeFiles(gate, { open: '' });
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/files of "a" changed/) });
    expect(await itcJson(['results'], { cwd })).toEqual([]);
  });

  test.skipIf(!isRoot && !process.env.CI)(
    'a full disk leaves runs pending and says why, and the run resumes',
    async () => {
      const cwd = competitionWith(
        { seeds: 8, database: 'disk/results.db', solvers: [shell('a', `head -c 200000 /dev/urandom; ${answer(0)}`)] },
        { 'disk/x': '' },
      );
      const script =
        'mount -t tmpfs -o size=1m none disk; "$@"; echo "exit $?" >&2; mount -o remount,size=50m disk; "$@" >&2; "$1" "$2" results --format json';
      const { stdout, stderr } = await itc(['run'], {
        cwd,
        launcher: ['unshare', '--mount', 'sh', '-c', script, 'sh', process.execPath],
      });
      expect(stderr).toMatch(/runs? still pending. Cannot write to .*the disk is full[^]*exit 1\n/);
      expect(JSON.parse(stdout).map(({ solution }) => solution)).toEqual(Array(8).fill('valid'));
    },
  );
});
