import { execFileSync, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, chownSync, closeSync, copyFileSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findProgram } from '../../../runner/host/find-program.js';
import { ownCgroup } from '../../../runner/host/own-cgroups.js';
import { CgroupTree } from '../../../runner/sandbox/cgroups/cgroup-tree.js';
import { canSandbox, competitionWith, has, isRoot, processesWith, setCompetition } from '../../support/competition.js';
import { cli, folderWith, itc, itcJson, root, startItc } from '../../support/itc.js';
import { archive, costing, group, instance } from '../../support/school.js';
import { FILES, LIMITS, misbehavingSolvers, timeFor, TIMES } from './misbehaving-solvers.js';

const USER = { uid: 54321, gid: 54321 };
const DESCRIPTOR = 40;
const offersCgroup = process.platform === 'linux' && CgroupTree.open() !== undefined;

/** The checkout may lie where only root can go. */
function commandReadableByUser() {
  if (spawnSync(process.execPath, [cli, '--version'], { ...USER, cwd: '/' }).status === 0)
    return { node: process.execPath, main: cli };
  const copy = folderWith();
  execFileSync('cp', [
    '-RL',
    process.execPath,
    ...['dist', 'node_modules', 'package.json'].map((name) => join(root, name)),
    copy,
  ]);
  execFileSync('chmod', ['-R', 'a+rX', copy]);
  return { node: join(copy, 'node'), main: join(copy, 'dist/runner/cli/main.js') };
}

/** Hands the user a cgroup beneath the test's own, as systemd would, and starts the harness inside it. */
function delegatedCgroup(name) {
  const path = join(ownCgroup(), name);
  execFileSync('mkdir', [path]);
  execFileSync('chown', ['-R', `${USER.uid}`, path]);
  return path;
}

/** Knows only the options of version 0.4. */
const OLD_BWRAP = `#!/bin/sh
[ "$1" != --version ] || exec echo bubblewrap 0.4.0
for word; do case $word in
  --perms | --size | --chmod | --clearenv | --disable-userns) echo "bwrap: Unknown option $word" >&2; exit 1 ;;
esac; done
exec ${findProgram('bwrap')} "$@"`;

/** From 0.12 on, bubblewrap refuses to run setuid. SETUID_BWRAP names an older one. */
const setuidBwrap = process.env.SETUID_BWRAP ?? findProgram('bwrap');
const canBeSetuid = canSandbox && !readFileSync(setuidBwrap).includes('setuid use of bubblewrap is not supported');

/** A folder for the front of PATH. Only root and the test's user can run the setuid copy. */
function folderWithBwrap(build) {
  const folder = folderWith({ bwrap: OLD_BWRAP });
  chmodSync(folder, 0o755);
  if (build === 'setuid') {
    copyFileSync(setuidBwrap, join(folder, 'bwrap'));
    chownSync(join(folder, 'bwrap'), 0, USER.gid);
    chmodSync(join(folder, 'bwrap'), 0o4750);
  }
  return folder;
}

/** Those that lean on what an old or a setuid bubblewrap lacks. */
const ON_EVERY_BUILD = /^(fills|changes|clears|writes beside|expects|counts|reaches)/;

const setups = [
  ...[true, false].flatMap((asRoot) =>
    ['auto', 'none'].flatMap((cgroup) => Object.keys(TIMES).map((time) => ({ asRoot, cgroup, time, build: 'usual' }))),
  ),
  { asRoot: true, cgroup: 'none', time: 'ample', build: 'old' },
  { asRoot: false, cgroup: 'none', time: 'ample', build: 'old' },
  { asRoot: false, cgroup: 'none', time: 'ample', build: 'setuid' },
].map((setup) => ({ ...setup, who: setup.asRoot ? 'root' : 'an ordinary user' }));
let userCommand, misbehave;

function compiledMisbehave() {
  const path = join(folderWith(), 'misbehave');
  execFileSync('gcc', ['-O1', '-pthread', '-o', path, join(import.meta.dirname, 'misbehave.c')]);
  return path;
}

describe.skipIf(!canSandbox || !has('gcc')).each(setups)(
  'misbehaving solvers, as $who, cgroup: $cgroup, time: $time, bubblewrap: $build',
  ({ asRoot, cgroup, time, build }) => {
    const marker = `marker-${randomUUID()}`;
    const names = Object.entries(misbehavingSolvers({}))
      .filter(([name, [, expected]]) => timeFor(expected) === time && (build === 'usual' || ON_EVERY_BUILD.test(name)))
      .map(([name]) => name);
    const skip = !process.env.CI && (build === 'setuid' ? !isRoot || !canBeSetuid : asRoot && !isRoot);
    let folder, scratch, table, results;
    let connections = 0;

    beforeAll(async () => {
      if (skip) return;
      const server = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const submission = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`solver/${name}`, text]));
      folder = competitionWith(
        {},
        {
          ...submission,
          'planted.xml': costing(0),
          'instances/school.xml': archive(instance(), group('best', costing(0))),
        },
      );
      scratch = folderWith();
      copyFileSync((misbehave ??= compiledMisbehave()), join(folder, 'solver/misbehave'));
      const file = join(folder, 'planted.xml');
      table = misbehavingSolvers({
        file,
        folder,
        variable: 'PLANTED_SECRET',
        descriptor: DESCRIPTOR,
        port: server.address().port,
      });
      const solvers = names.map((name) => ({ name, dir: 'solver', command: ['sh', '-c', table[name][0], marker] }));
      setCompetition(folder, { ...LIMITS, ...TIMES[time], cgroup, solvers });

      const planted = openSync(file, 'r');
      const stdio = Array.from({ length: DESCRIPTOR + 1 }, (_, fd) =>
        fd < 3 ? 'pipe' : fd === DESCRIPTOR ? planted : 'ignore',
      );
      const options = { cwd: folder, stdio, env: { PLANTED_SECRET: '1', TMPDIR: scratch } };
      if (build !== 'usual') options.env.PATH = `${folderWithBwrap(build)}:${process.env.PATH}`;
      let delegated;
      if (!asRoot && isRoot) {
        for (const path of [folder, scratch]) chmodSync(path, 0o777);
        execFileSync('chmod', ['-R', 'a+rX', folder]);
        delegated = offersCgroup && cgroup === 'auto' ? delegatedCgroup(marker) : undefined;
        userCommand ??= commandReadableByUser();
        const { node, main } = userCommand;
        const enter = ['sh', '-c', `${delegated ? 'echo $$ > "$0/cgroup.procs";' : ''} exec "$@"`, delegated ?? 'sh'];
        Object.assign(options, {
          main,
          launcher: [...enter, 'setpriv', `--reuid=${USER.uid}`, `--regid=${USER.gid}`, '--clear-groups', node],
        });
      }
      const { code, stderr } = await startItc(['run'], options).done;
      closeSync(planted);
      server.close();
      if (delegated) execFileSync('rmdir', [delegated]);
      expect(code, stderr).toBe(0);
      results = await itcJson(['results'], { cwd: folder });
    }, 300_000);

    test.skipIf(skip).each(names)('one that %s', (name) => {
      const expected = Object.entries(table[name][1]).map(([key, value]) => [
        key,
        value instanceof RegExp ? expect.stringMatching(value) : value,
      ]);
      const result = results.find(({ solver }) => solver === name);
      expect(result).toMatchObject(Object.fromEntries(expected));
      if (result.ending.includes('CPU limit')) expect(result.cpuSeconds).toBeGreaterThanOrEqual(1);
      expect(result.peakMemoryBytes >= 96 * 2 ** 20).toBe(result.outcome === 'memory');
    });

    test.skipIf(skip)('each record says how its limits were held', () => {
      const withoutCgroup = (solver) => (/^ignores its .*children/.test(solver) ? 'core' : 'proc');
      for (const { solver, enforcement } of results) {
        const cpu = cgroup === 'auto' && offersCgroup ? 'cgroup' : withoutCgroup(solver);
        expect(enforcement, solver).toMatchObject({ sandbox: 'bubblewrap', cpu, core: 'locked' });
        if (build === 'setuid') expect(enforcement.tasks).toBe('proc');
      }
    });

    if (names.includes('floods its logs'))
      test.skipIf(skip)('a flooded log keeps its head and its tail', async () => {
        const { stdout } = await itc(['logs', '--solver', 'floods its logs', '--show', 'stdout'], { cwd: folder });
        expect(stdout).toMatch(/^first\nchatter\n[^]*bytes left out[^]*last\n$/);
        expect(stdout.length).toBeLessThan(17_000);
      });

    test.skipIf(skip)('no process, scratch file or connection is left', () => {
      expect(processesWith(marker)).toEqual([]);
      expect(readdirSync(scratch)).toEqual([]);
      expect(connections).toBe(0);
    });
  },
);
