import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { readMachine } from '../../../runner/host/machine.js';
import { CappedLog } from '../../../runner/sandbox/capped-log.js';
import { CgroupTree } from '../../../runner/sandbox/cgroup.js';
import { passedLimit, starvation } from '../../../runner/sandbox/judgement.js';
import { probeSandbox, shellProgram, trial } from '../../../runner/sandbox/probe.js';
import { parseStat, readStat } from '../../../runner/sandbox/proc.js';
import { canSandbox } from '../../support/competition.js';
import { folderWith, writeFiles } from '../../support/itc.js';

test('a log keeps its head and its tail, however it arrives', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 30 })), (chunks) => {
      const log = new CappedLog(20);
      for (const chunk of chunks) log.append(Buffer.from(chunk));
      const all = Buffer.concat(chunks);
      const gap = Buffer.from(`\n[... ${all.length - 20} bytes left out ...]\n`);
      expect(log.contents()).toEqual(
        all.length <= 20 ? all : Buffer.concat([all.subarray(0, 10), gap, all.subarray(-10)]),
      );
    }),
    { seed: 1 },
  );
});

test('a process name with spaces and brackets does not shift the fields', () => {
  expect(parseStat('12 (a) Z (b) R 3 12 7 0 -1 64 11 22 0 0 150 50 300 25 20 0 4 0 999 0 0')).toEqual({
    pid: 12,
    parent: 3,
    session: 7,
    startTime: 999,
    zombie: false,
    beingReaped: false,
    threads: 4,
    ownSeconds: 2,
    childSeconds: 3.25,
    ownFaults: 11,
    childFaults: 22,
    beforeExec: true,
  });
});

test.each([
  ['a rival took half the core', { cpuSeconds: 50, waitedSeconds: 50 }, true],
  ['it slept', { cpuSeconds: 10, waitedSeconds: 0.1 }, false],
  ['its own threads took turns', { cpuSeconds: 99.5, waitedSeconds: 300 }, false],
])('starvation when %s', (_, seen, starved) => {
  expect(starvation({ wallSeconds: 100, ...seen }).starved).toBe(starved);
});

test('wall time that the host withheld is given back, up to the limit once more', () => {
  const at = (wallSeconds, waitedSeconds) =>
    passedLimit({ cpuSeconds: 1, wallSeconds, waitedSeconds }, { cpuSeconds: 5, wallSeconds: 10 })?.outcome;
  expect([at(11, 0), at(15, 14), at(21, 20)]).toEqual(['timeout', undefined, 'timeout']);
});

test.skipIf(!canSandbox)('a run is flagged when other processes take its core', async () => {
  const { sandbox } = await probeSandbox({ cgroup: true, hidden: [] });
  const cpu = readMachine().cpus[0].id;
  const rivals = [1, 2].map(() =>
    spawn('taskset', ['-c', String(cpu), 'sh', '-c', 'while :; do :; done'], { detached: true, timeout: 60_000 }),
  );
  try {
    const { measurement } = await trial(sandbox, shellProgram("timeout 2 sh -c 'while :; do :; done'"), {
      cpu,
      shared: false,
    });
    expect(measurement.starved).toBe(true);
  } finally {
    for (const rival of rivals) rival.kill('SIGKILL');
  }
});

describe.skipIf(process.platform !== 'linux')(
  'a cgroup with memory and pids controllers, on a stand-in of plain files',
  () => {
    const limits = {
      cpuSeconds: 10,
      wallSeconds: 20,
      memoryBytes: 2 ** 28,
      tasks: 64,
      outputBytes: 1,
      scratchBytes: 1,
    };

    test('gets the limits, and its figures override those of /proc', async () => {
      const root = folderWith({ 'cgroup.controllers': 'cpu memory pids\n', 'cgroup.subtree_control': 'memory pids\n' });
      const group = CgroupTree.open(root).createGroup();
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
    });

    test('a limit that cannot be set is a fault of the host', async () => {
      const root = folderWith({ 'cgroup.subtree_control': 'memory\n' });
      const group = CgroupTree.open(root).createGroup();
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
      CgroupTree.open(root);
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
      expect(CgroupTree.open(root).controllers).toEqual([]);
      expect(readdirSync(root)).toHaveLength(3);
    });
  },
);
