import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { CgroupTree } from '../../../runner/sandbox/cgroups/cgroup-tree.js';
import { passedLimit } from '../../../runner/sandbox/enforcing/decisions.js';
import { readStat } from '../../../runner/sandbox/measuring/proc.js';
import { until } from '../../support/competition.js';
import { folderWith, writeFiles } from '../../support/itc.js';

const limits = {
  cpuSeconds: 10,
  wallSeconds: 20,
  memoryBytes: 2 ** 28,
  tasks: 64,
  outputBytes: 1,
  scratchBytes: 1,
};

const all = (_, offered) => offered;
const hostFault = (cause) => expect.objectContaining({ name: 'HostFault', message: expect.stringContaining(cause) });

describe.skipIf(process.platform !== 'linux')(
  'a cgroup with memory and pids controllers, on a stand-in of plain files',
  () => {
    test('gets the limits, and its figures override those of /proc', async () => {
      const root = folderWith({ 'cgroup.controllers': 'cpu memory pids\n', 'cgroup.subtree_control': 'memory pids\n' });
      const group = CgroupTree.open(root, all).createGroup();
      const path = join(
        root,
        readdirSync(root).find((name) => name.startsWith('itc-')),
      );
      writeFiles(path, {
        'memory.swap.max': 'max',
        'cpu.stat': 'usage_usec 2500000\n',
        'memory.stat': 'anon 700\nfile 9077\nshmem 77\n',
        'memory.events': 'oom 1\noom_kill 1\n',
      });
      await group.admit(4321, limits);
      const written = ['memory.max', 'memory.swap.max', 'pids.max', 'cgroup.procs'].map((name) =>
        readFileSync(join(path, name), 'utf8'),
      );
      expect(written).toEqual([String(2 ** 28), '0', '65', '4321']);
      const usage = { cpuSeconds: group.cpuSeconds(), ...group.memory() };
      expect(usage).toEqual({ cpuSeconds: 2.5, memoryBytes: 777, outOfMemory: true, hostKills: 0 });
      expect(passedLimit(usage, limits).outcome).toBe('memory');
      writeFiles(path, { 'memory.events': 'oom 0\noom_kill 1\n' });
      expect(group.memory()).toMatchObject({ outOfMemory: false, hostKills: 1 });
      writeFiles(path, { 'memory.events': 'oom 1\noom_kill 0\n' });
      expect(group.memory()).toMatchObject({ outOfMemory: false, hostKills: 0 });
    });

    test('a limit that cannot be set is a fault of the host', async () => {
      const root = folderWith({ 'cgroup.subtree_control': 'memory\n' });
      const group = CgroupTree.open(root, all).createGroup();
      mkdirSync(
        join(
          root,
          readdirSync(root).find((name) => name.startsWith('itc-')),
          'memory.max',
        ),
      );
      await expect(group.admit(4321, limits)).rejects.toThrow(expect.objectContaining({ name: 'HostFault' }));
    });

    test('under npx the processes that started the harness move with it', () => {
      vi.stubEnv('npm_command', 'exec');
      const members = `${readStat('/proc', process.ppid).parent}\n${process.ppid}\n${process.pid}\n`;
      const root = folderWith({
        'cgroup.controllers': 'memory',
        'cgroup.subtree_control': '',
        'cgroup.procs': members,
      });
      CgroupTree.open(root, all);
      vi.unstubAllEnvs();
      expect(readFileSync(join(root, 'itc-harness/cgroup.procs'), 'utf8')).toBe(members);
      expect(readFileSync(join(root, 'cgroup.subtree_control'), 'utf8')).toBe('+memory');
    });

    test('a group that holds other processes is left as it is', () => {
      const root = folderWith({
        'cgroup.controllers': 'memory pids\n',
        'cgroup.subtree_control': '',
        'cgroup.procs': `${2 ** 22}\n${process.pid}\n`,
      });
      expect(CgroupTree.open(root, all).controllers).toEqual([]);
      expect(readdirSync(root)).toHaveLength(3);
    });

    test('a group that is writable but not delegated counts CPU time, and is left as it is', () => {
      const files = { 'cgroup.controllers': 'memory pids\n', 'cgroup.procs': `${process.pid}\n` };
      for (const control of ['', 'memory pids\n']) {
        const root = folderWith({ ...files, 'cgroup.subtree_control': control });
        expect(CgroupTree.open(root, () => []).controllers).toEqual([]);
        expect([readdirSync(root).length, readFileSync(join(root, 'cgroup.subtree_control'), 'utf8')]).toEqual([
          3,
          control,
        ]);
      }
    });

    test.each([
      ['memory.max', 'max', 'memory.max was changed'],
      ['pids.max', 'max', 'pids.max was changed'],
      ['memory.max', undefined, 'memory.max cannot be read'],
      ['memory.events', undefined, 'memory.events cannot be read'],
      ['cpu.stat', '', 'cpu.stat cannot be read'],
    ])('a run in which %s becomes %j is a fault of the host, even if that is undone', async (file, text, cause) => {
      const root = folderWith({ 'cgroup.subtree_control': 'memory pids\n' });
      const group = CgroupTree.open(root, all).createGroup();
      const path = join(
        root,
        readdirSync(root).find((name) => name.startsWith('itc-')),
      );
      writeFiles(path, { 'cpu.stat': 'usage_usec 1000000\n', 'memory.stat': 'anon 7\n', 'memory.events': 'oom 0\n' });
      await group.admit(4321, limits);
      expect(group.memory().memoryBytes).toBe(7);
      const before = readFileSync(join(path, file));
      if (text === undefined) rmSync(join(path, file));
      else writeFiles(path, { [file]: text });
      expect(group.cpuSeconds()).toBe(1);
      expect(() => group.memory()).toThrow(hostFault(cause));
      writeFiles(path, { [file]: before });
      expect(() => group.memory()).toThrow(hostFault(cause));
    });

    test('once a controller has been taken away, later runs do without it', () => {
      const root = folderWith({ 'cgroup.subtree_control': 'memory pids\n' });
      const { place } = CgroupTree.open(root, all);
      writeFiles(root, { 'cgroup.subtree_control': 'pids\n' });
      expect(new CgroupTree(place).createGroup().controllers).toEqual(['pids']);
    });
  },
);

const tree = process.platform === 'linux' ? CgroupTree.open() : undefined;

test.skipIf(!tree && !process.env.CI)('a run that is moved out of its real cgroup is a fault of the host', async () => {
  const [group, other] = [tree.createGroup(), tree.createGroup()];
  const child = spawn('sleep', ['60']);
  try {
    await group.admit(child.pid, limits);
    expect(() => group.memory()).not.toThrow();
    await other.admit(child.pid, limits);
    expect(() => group.memory()).toThrow(hostFault('moved to another group'));
  } finally {
    child.kill('SIGKILL');
    await until(() => group.remove() && other.remove());
  }
});
