import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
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
import { folderWith, itc, itcJson, startItc, writeFiles } from '../../support/itc.js';

/** Runs the command with a disk of 1 MiB on `folder`. With `full`, that has no room from the start. */
function onSmallDisk(args, folder, { full = false, ...options }) {
  const script = `mount -t tmpfs -o size=1m none "$0"; ${full ? 'cat /dev/zero > "$0/filler" 2> /dev/null;' : ''} "$@"`;
  return itc(args, { ...options, launcher: ['unshare', '--mount', 'sh', '-c', script, folder, process.execPath] });
}

describe.skipIf(!canSandbox || (!isRoot && !process.env.CI))('a full disk is a fault of the host', () => {
  const refusal = { code: 1, stderr: expect.stringMatching(/temporary folder .*the disk is full.*TMPDIR/) };

  test.each([
    ['a submission', (marker) => ({ solvers: [shell('a', `: ${marker}`)] })],
    ['a bundled solver', () => ({ solvers: [{ builtin: 'greedy' }] })],
  ])('with no room in TMPDIR, %s is not run', async (_, settings) => {
    const [marker, scratch] = [randomUUID(), folderWith()];
    const cwd = competitionWith(settings(marker));
    expect(await onSmallDisk(['run'], scratch, { cwd, full: true, env: { TMPDIR: scratch } })).toMatchObject(refusal);
    expect([await itcJson(['results'], { cwd }), processesWith(marker)]).toEqual([[], []]);
  });

  test.each([
    ['for a copy of a large save', 'bubblewrap', 'head -c 5000000 /dev/zero > "$2"; sleep 600'],
    ['for the files of a run without a sandbox', 'none', 'head -c 2000000 /dev/zero > "$2"'],
  ])('with no room in TMPDIR %s, the run stays pending', async (_, sandbox, script) => {
    const [cwd, scratch] = [competitionWith({ sandbox, timeLimit: 600, solvers: [shell('a', script)] }), folderWith()];
    expect(await onSmallDisk(['run'], scratch, { cwd, env: { TMPDIR: scratch } })).toMatchObject(refusal);
    expect(await itcJson(['results'], { cwd })).toEqual([]);
  });

  test('with no room for a build, the team is not blamed', async () => {
    const build = ['sh', '-c', 'head -c 2000000 /dev/zero > program'];
    const files = { 'a/source': '', 'results.db.builds/.keep': '' };
    const cwd = competitionWith({ solvers: [shell('a', answer(0), { dir: 'a', build })] }, files);
    for (const args of [['run'], ['check', 'competition.yaml']]) {
      const { code, stdout, stderr } = await onSmallDisk(args, join(cwd, 'results.db.builds'), { cwd });
      expect([code, stderr]).toEqual([1, expect.stringMatching(/through no fault of its own: .*the disk is full/)]);
      expect(stdout + stderr).not.toMatch(/disqualified|replace the submission|FAIL/);
    }
  });
});

describe.skipIf(!canSandbox)('the host', () => {
  test('keeps no folder of a build that was killed, and loses none of a build under way', async () => {
    const [gate, marker] = [folderWith(), randomUUID()];
    const build = ['sh', '-c', `until [ -e ${gate}/open ]; do sleep 0.05; done # ${marker}`];
    const solvers = [shell('a', answer(0), { dir: 'a', build, mounts: [gate] }), shell('b', answer(0))];
    const cwd = competitionWith({ solvers }, { 'a/source': '' });
    const partial = () => readdirSync(join(cwd, 'results.db.builds')).filter((name) => name.includes('partial'));
    const { child, done } = startItc(['run'], { cwd });
    await until(() => solverRuns(marker));
    await itc(['check', 'competition.yaml', '--solver', 'b'], { cwd });
    child.kill('SIGKILL');
    await done;
    expect(partial()).toHaveLength(1);
    writeFiles(gate, { open: '' });
    expect((await itc(['run'], { cwd })).code).toBe(0);
    expect(partial()).toEqual([]);
  });

  test('says when it allows more wall-clock time than the file does', async () => {
    // Cores are claimed within a network namespace. In the common one, another test's claim would bring a warning too.
    const launcher = ['unshare', ...(isRoot ? [] : ['--map-current-user']), '--net', process.execPath];
    const said = async (wallLimit) => {
      const cwd = competitionWith({ timeLimit: 2, wallLimit, solvers: [shell('a', ':')] });
      return (await itc(['run'], { cwd, launcher })).stderr;
    };
    expect(await said(2)).toMatch(/Warning: "wallLimit" is raised from 2 to 4 s/);
    expect(await said(4)).not.toMatch(/Warning/);
  });
});
