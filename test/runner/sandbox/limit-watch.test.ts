import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LimitWatch } from '../../../runner/sandbox/enforcing/limit-watch.js';
import { mayHaveLostTime, mayHideMemory, missedALimit } from '../../../runner/sandbox/enforcing/stalls.js';
import { canSandbox } from '../../support/competition.js';
import { MiB, runScript } from './jobs.js';

const limits = { cpuSeconds: 10, wallSeconds: 20, memoryBytes: 4096 * MiB, outputBytes: MiB };

/** A stall of so many seconds, after a look at 7 CPU seconds. */
const stall = (seconds, after) => ({
  ...{ fromMs: 0, toMs: 1000 * seconds, before: { cpuSeconds: 7, memoryBytes: 0 } },
  after: { cpuSeconds: 7, wallSeconds: 12, waitedSeconds: 0, ...after },
});

test.each([
  ['stayed within its limits', { cpuSeconds: 9.9 }, false],
  ['had just reached its CPU limit', { cpuSeconds: 10.05 }, false],
  ['went past its CPU limit', { cpuSeconds: 10.2 }, true],
  ['may have ended before its wall-clock limit', { wallSeconds: 21 }, true],
  ['went on with too large an output', { outputBytes: 2 * MiB }, true],
  ['was ended by the kernel at its memory limit', { outOfMemory: true }, false],
])('whether a stall missed a limit of a run that %s', (_, after, missed) => {
  expect(missedALimit(stall(5, after), limits)).toBe(missed);
});

test.each([
  ['proc', 9.5, true],
  ['proc', 8, false],
  ['cgroup', 9.5, false],
])('whether a stall may hide memory held by %s, when it ends at %d CPU seconds', (memory, cpuSeconds, hides) => {
  expect(mayHideMemory(stall(5, { cpuSeconds }), limits, { memory })).toBe(hides);
});

test.each([
  ['kept its pace', { cpuSeconds: 70 }, false],
  ['stood still with the harness', { cpuSeconds: 42 }, true],
])('whether a stall cost elapsed time to a run of 8 cores that %s', (_, after, lost) => {
  const spell = { ...stall(3.5, { wallSeconds: 9, ...after }), before: { cpuSeconds: 40, wallSeconds: 5 } };
  expect(['wall', 'cpu'].map((clock) => mayHaveLostTime(spell, { cores: 8, clock }))).toEqual([lost, false]);
});

test.each([
  ['had just reached its limit', { wallSeconds: 20.05, tasks: 1 }, false],
  ['went past its limit', { wallSeconds: 20.2, tasks: 1 }, true],
  ['may have ended before its limit', { wallSeconds: 20.05, tasks: 0 }, true],
])('whether a stall missed the limit of a run on the wall clock that %s', (_, after, missed) => {
  expect(missedALimit(stall(5, after), { ...limits, clock: 'wall' })).toBe(missed);
});

test.skipIf(!canSandbox).concurrent.each([
  ['lets a solver save 1.5 s after SIGTERM', 'sleep 1.5; echo saved > $2; exit', 'saved\n'],
  ['lifts no limit on files', 'head -c 2M /dev/zero > $2; sleep 5; echo saved > $2; exit', 'unusable'],
])('a longer time to SIGKILL %s', async (_, onTerm, saved) => {
  const limits = { clock: 'wall', wallSeconds: 1, killAfterSeconds: 30 };
  const run = await runScript('proc', `trap '${onTerm}' TERM; sleep 60 & wait`, { limits });
  expect(run).toMatchObject({ outcome: 'timeout', saved });
});

/** The host kills some process at the second look, and the solver ends with that code after the third. */
function endingWith(code, hostKills) {
  let [looks, exit] = [0];
  function sample() {
    if (++looks === 3) exit(code);
    return { cpuSeconds: 0, memoryBytes: 0, tasks: 0, waitedSeconds: 0, hostKills: looks < 2 ? 4 : 4 + hostKills };
  }
  const run = { begin: () => new Promise((resolve) => (exit = resolve)), sample, outputPath: '/dev/null' };
  return new LimitWatch(run, { limits }).untilEnded();
}

test('a kill while the host is out of memory is no crash, and any other end is', async () => {
  await expect(endingWith(137, 1)).rejects.toThrow('The host ran out of memory');
  expect([await endingWith(137, 0), await endingWith(139, 1)]).toMatchObject(Array(2).fill({ outcome: 'crash' }));
});

test.skipIf(!canSandbox)('runs leave no file open', async () => {
  const openAfter = async (runs) => {
    for (let run = 0; run < runs; run++) await runScript('proc', 'echo saved > "$2"');
    return readdirSync('/proc/self/fd').length;
  };
  const before = await openAfter(2);
  expect(await openAfter(5)).toBeLessThanOrEqual(before);
});
