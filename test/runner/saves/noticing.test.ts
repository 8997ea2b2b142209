import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FileWatch } from '../../../runner/saves/file-watch.js';
import { SaveKeeper } from '../../../runner/saves/save-keeper.js';
import { SaveSpotter } from '../../../runner/saves/save-spotter.js';
import { canSandbox } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';
import { MiB, runScript } from '../sandbox/jobs.js';
import { brief, fileOf, judgeToy } from './toy.js';

/** Each way defines `save TEXT`. */
const WAYS = {
  'in place': 'out=$2; save() { printf "$1" > $out; }',
  'by rename': 'out=$2; save() { printf "$1" > $out.new; mv $out.new $out; }',
  'over the open file': 'out=$2; exec 5<>$out; save() { printf "$1" 1<>/dev/fd/5; }',
  'in a remade folder': 'out=$2; save() { rm -rf ${out%/*}; mkdir -p ${out%/*}; printf "$1" > $out; }',
};

function watching({ isCongested = () => false } = {}) {
  const limits = { cpuSeconds: 20, outputBytes: MiB, scratchBytes: 16 * MiB, memoryBytes: 128 * MiB };
  const keeper = new SaveKeeper({ checkpoints: [10], limitBytes: MiB, printed: false });
  const sent = [];
  const outlet = { send: (spotted) => (sent.push(spotted), keeper.take(spotted)), isCongested };
  const { observe } = new SaveSpotter({ budgetSeconds: 10, limits, confined: true, printed: false }, outlet);
  return { keeper, sent, hooks: { observe } };
}

describe.skipIf(!canSandbox)('noticing', () => {
  test.concurrent.each(Object.keys(WAYS))('each save made %s, but no half of one', async (way) => {
    const { keeper, hooks } = watching();
    const script = `${WAYS[way]}; for n in 3 1 2; do save "cost $n;"; sleep 0.3; done; save "half of"; exit 1`;
    const run = await runScript('proc', script, hooks);
    const { last, saves } = await keeper.settle(run, fileOf(run.saved), judgeToy);
    expect([brief(last), saves.map(({ objective }) => objective)]).toEqual([2, [3, 1, 2]]);
  });

  test('while nobody takes the saves, they wait on the disk and none is lost', async () => {
    const { keeper, sent, hooks } = watching({ isCongested: () => true });
    const run = await runScript(
      'proc',
      `${WAYS['by rename']}; for n in 3 1 2; do save "cost $n;"; sleep 0.4; done`,
      hooks,
    );
    const { saves } = await keeper.settle(run, fileOf(run.saved), judgeToy);
    await keeper.close();
    expect(saves.map(({ objective }) => objective)).toEqual([3, 1, 2]);
    expect(sent.flatMap(({ bytes }) => bytes ?? [])).toEqual(Array(3).fill({ fd: expect.any(Number), length: 7 }));
  });
});

describe('a look that comes late', () => {
  /** The solver is busy all the time, and saves after `ms`. The harness is blocked until 300 ms. */
  async function datedAt(ms, paceIsBound, pace = 1) {
    const outputPath = join(folderWith(), 'out');
    const startedAt = Date.now();
    const cpuSeconds = () => (pace * (Date.now() - startedAt)) / 1000;
    const block = (until) =>
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, startedAt + until - Date.now());
    let seen;
    const onSighting = (sighting) => (seen = sighting.cpuSeconds);
    const run = { outputPath, cpuSeconds, watchOutput: () => () => undefined };
    const watch = new FileWatch(run, {
      limitBytes: MiB,
      criticalSeconds: [],
      inMemoryBytes: () => MiB,
      pace,
      paceIsBound,
      onSighting,
    });
    block(ms);
    const before = cpuSeconds();
    writeFileSync(outputPath, 'cost 1;');
    const after = cpuSeconds();
    block(300);
    await watch.finish();
    return { early: seen < before, promptly: seen < after + 0.05 * pace };
  }

  test('dates a save by the time of its file, and never too early', async () => {
    expect(await datedAt(50, true)).toEqual({ early: false, promptly: true });
  });

  test("a run's spotter knows how fast its cores use CPU time", async () => {
    const outputPath = join(folderWith(), 'out');
    const startedAt = Date.now();
    const cpuSeconds = () => (4 * (Date.now() - startedAt)) / 1000;
    const limits = { cores: 4, clock: 'cpu', cpuSeconds: 100, outputBytes: MiB, scratchBytes: MiB, memoryBytes: MiB };
    const sent = [];
    const outlet = { send: (spotted) => sent.push(spotted), isCongested: () => false };
    const spotter = new SaveSpotter({ budgetSeconds: 99, limits, confined: true, printed: false }, outlet);
    const observer = spotter.observe({ outputPath, cpuSeconds, watchOutput: () => () => undefined }, () => 0);
    const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    block(100);
    const before = cpuSeconds();
    writeFileSync(outputPath, 'cost 1;');
    const after = cpuSeconds();
    block(200);
    await observer.finish();
    const dated = sent.find(({ kind }) => kind === 'file').cpuSeconds;
    expect({ early: dated < before, promptly: dated < after + 0.2 }).toEqual({ early: false, promptly: true });
  });

  test('does so on four cores too, where CPU time passes four times as fast', async () => {
    expect(await datedAt(50, true, 4)).toEqual({ early: false, promptly: true });
  });

  test('does not where the solver could have left its cores', async () => {
    expect(await datedAt(50, false)).toEqual({ early: false, promptly: false });
  });
});
