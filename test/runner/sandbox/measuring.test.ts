import { spawn } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMachine } from '../../../runner/host/machine.js';
import { CappedLog } from '../../../runner/sandbox/enforcing/capped-log.js';
import { passedLimit, starvation } from '../../../runner/sandbox/enforcing/decisions.js';
import { Displacement } from '../../../runner/sandbox/measuring/displacement.js';
import { parseStat } from '../../../runner/sandbox/measuring/proc.js';
import { probeSandbox, shellProgram, trial } from '../../../runner/sandbox/probe.js';
import { canSandbox } from '../../support/competition.js';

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

test.each([
  ['a rival took one of two cores', 2, { cpuSeconds: 100, displacedSeconds: 100 }, 50],
  ['a rival took half of the one core that it used of 64', 64, { cpuSeconds: 50, displacedSeconds: 50 }, 50],
  ['its own threads took turns on two cores, and then slept', 2, { cpuSeconds: 100, displacedSeconds: 0 }, 0],
  ['its own threads took turns on one core, and then slept', 1, { cpuSeconds: 50, displacedSeconds: 0 }, 0],
])('the elapsed time that is lost when %s', (_, cores, seen, starvedSeconds) => {
  expect(starvation({ wallSeconds: 100, waitedSeconds: 300, ...seen }, { cores, clock: 'wall' })).toEqual({
    starvedSeconds,
    starved: starvedSeconds > 0,
  });
});

test('a wait counts only as far as other work ran on the cores at that time', () => {
  /** Each look has the totals of waiting, of the run's CPU time, and of its cores' busy time. */
  function displaced(...looks) {
    let taken = 100;
    const displacement = new Displacement(() => taken);
    for (const [waited, cpuSeconds, busy] of looks) {
      taken = 100 + busy;
      displacement.look(waited, cpuSeconds);
    }
    return displacement.seconds;
  }
  expect(displaced([4, 5, 10])).toBe(4);
  expect(displaced([30, 10, 10], [30, 10, 20])).toBe(0);
  expect(displaced([30, 10, 10.5], [60, 20, 20])).toBe(0);
});

test('on the wall clock no time is given back', () => {
  const seen = { cpuSeconds: 1, wallSeconds: 10, waitedSeconds: 9, displacedSeconds: 9 };
  expect(passedLimit(seen, { cpuSeconds: 30, wallSeconds: 10, clock: 'wall' }).ending).toBe(
    'passed the wall-clock limit of 10 s, grace included',
  );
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
      cpus: [cpu],
      shared: false,
    });
    expect(measurement.starved).toBe(true);
  } finally {
    for (const rival of rivals) rival.kill('SIGKILL');
  }
});

test('threads that wait for one another on several cores are not starved, on the CPU clock too', () => {
  const seen = { wallSeconds: 100, cpuSeconds: 100, waitedSeconds: 300, displacedSeconds: 0 };
  expect(starvation(seen, { cores: 2, clock: 'cpu' })).toEqual({ starved: false, starvedSeconds: 0 });
});
