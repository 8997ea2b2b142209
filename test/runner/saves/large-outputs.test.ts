import { readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { WatchThread } from '../../../runner/execution/watch/watch-thread.js';
import { firstDifference, keptCopy, release, slice } from '../../../runner/sandbox/copying/bytes.js';
import { shellProgram } from '../../../runner/sandbox/probe.js';
import { FileWatch } from '../../../runner/saves/file-watch.js';
import { OutputReader } from '../../../runner/saves/output-reader.js';
import { SnapshotLog } from '../../../runner/saves/snapshot-log.js';
import { canSandbox, until } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';
import { MiB, sandboxOf } from '../sandbox/jobs.js';

const LIMITS = { limitBytes: 8 * MiB, mayHoldBytes: 8 * MiB };
const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test('outputs are compared alike in memory and on the disk', () => {
  const [one, other] = [Buffer.alloc(5 * MiB), Buffer.alloc(5 * MiB + 1).fill(1, 70_000, 70_001)];
  const onDisk = keptCopy(other);
  expect(onDisk).toEqual({ fd: expect.any(Number), length: other.length });
  expect([other, onDisk].map((bytes) => firstDifference(one, bytes))).toEqual([70_000, 70_000]);
  expect(firstDifference(one, onDisk, 70_001)).toBe(one.length);
  release(onDisk);
});

test('a large output is copied once, and not if it is written to while it is read', async () => {
  const path = join(folderWith({ out: 'first' }), 'out');
  const reader = new OutputReader(LIMITS);
  const read = () => reader.readChange(path, { thorough: true, inMemoryBytes: 0 });
  await sleep(30);
  const torn = read();
  writeFileSync(path, 'later', { flag: 'r+' });
  expect(await torn).toBeUndefined();
  const { bytes } = await read();
  expect([slice(bytes).toString(), await read()]).toEqual(['later', undefined]);
  release(bytes);
});

test.each([
  ['changes', ['lag']],
  ['stays', []],
])('when the watch on a large output is held up and the output %s, it reports %j', async (what, causes) => {
  const outputPath = join(folderWith({ out: 'first' }), 'out');
  const [sightings, spells] = [[], []];
  const watch = new FileWatch(
    { outputPath, cpuSeconds: () => 0, watchOutput: () => () => undefined },
    {
      ...{ ...LIMITS, criticalSeconds: [], pace: 1, inMemoryBytes: () => 0 },
      onSighting: ({ bytes }) => sightings.push(release(bytes)),
      onLag: ({ cause }) => spells.push(cause),
    },
  );
  await until(() => sightings.length > 0);
  await sleep(300);
  spells.length = 0;
  if (what === 'changes') writeFileSync(outputPath, 'second');
  block(600);
  await sleep(200);
  await watch.finish();
  expect(spells.slice(0, 1)).toEqual(causes);
});

test.skipIf(process.platform !== 'linux')(
  'the files of large saves go when they are thinned, and at the end',
  async () => {
    const isNameless = (fd) => {
      try {
        return /itc-.* \(deleted\)$/.test(readlinkSync(`/proc/self/fd/${fd}`));
      } catch {
        return false;
      }
    };
    const open = () => readdirSync('/proc/self/fd').filter(isNameless).length;
    const log = new SnapshotLog([10], () => true);
    const bytes = Buffer.alloc(5 * MiB);
    for (let at = 1; at <= 25; at++) log.add({ bytes: keptCopy(bytes), cpuSeconds: at / 10, seenAt: 100 * at });
    expect(log.snapshots.length).toBeLessThan(20);
    await until(() => open() === log.snapshots.length, 10);
    log.close();
    await until(() => open() === 0, 10);
  },
);

describe.skipIf(!canSandbox)('a watch thread', () => {
  const job = (script) => ({
    submission: { name: 'a', program: shellProgram(script), call: { arguments: ['{output}'] } },
    ...{ input: { name: 'in', content: '' }, output: { name: 'out' }, budgetSeconds: 20, seed: 1 },
    limits: {
      cpuSeconds: 20,
      wallSeconds: 900,
      memoryBytes: 128 * MiB,
      tasks: 64,
      outputBytes: MiB,
      scratchBytes: 16 * MiB,
      logBytes: MiB,
    },
  });

  test('stops a run whose saves cannot be kept, makes the next, and then falls silent', async () => {
    const thread = new WatchThread(await sandboxOf('proc'));
    try {
      const refuse = () => {
        throw new Error('No room.');
      };
      await expect(thread.execute(job('echo 1 > "$1"; sleep 600'), refuse)).rejects.toThrow('No room.');
      const spotted = [];
      const { measurement } = await thread.execute(job('echo 2 > "$1"'), (one) => spotted.push(one));
      expect(measurement.outcome).toBe('finished');
      const atEnd = spotted.length;
      await sleep(700);
      expect(spotted).toHaveLength(atEnd);
    } finally {
      await thread.close();
    }
  });
});
