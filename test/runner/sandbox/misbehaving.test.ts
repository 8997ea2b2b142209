import { execFileSync, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, closeSync, openSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CgroupTree, ownCgroup } from '../../../runner/sandbox/cgroup.js';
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

const setups = [true, false].flatMap((asRoot) =>
  ['auto', 'none'].flatMap((cgroup) =>
    Object.keys(TIMES).map((time) => ({ who: asRoot ? 'root' : 'an ordinary user', asRoot, cgroup, time })),
  ),
);
let userCommand;

describe.skipIf(!canSandbox || !has('gcc')).each(setups)(
  'misbehaving solvers, as $who, cgroup: $cgroup, time: $time',
  ({ asRoot, cgroup, time }) => {
    const marker = `marker-${randomUUID()}`;
    const names = Object.entries(misbehavingSolvers({}))
      .filter(([, [, expected]]) => timeFor(expected) === time)
      .map(([name]) => name);
    const skip = asRoot && !isRoot && !process.env.CI;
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
      execFileSync('gcc', [
        '-O1',
        '-pthread',
        '-o',
        join(folder, 'solver/misbehave'),
        join(import.meta.dirname, 'misbehave.c'),
      ]);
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
    });

    test.skipIf(skip)('each record says how its limits were held', () => {
      const cpu = cgroup === 'auto' && offersCgroup ? 'cgroup' : 'proc';
      for (const { enforcement } of results)
        expect(enforcement).toMatchObject({ sandbox: 'bubblewrap', cpu, core: 'locked' });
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
