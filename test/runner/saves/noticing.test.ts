import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FileWatch } from '../../../runner/saves/file-watch.js';
import { SaveWatch } from '../../../runner/saves/save-watch.js';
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

describe.skipIf(!canSandbox)('noticing', () => {
  test.concurrent.each(Object.keys(WAYS))('each save made %s, but no half of one', async (way) => {
    const limits = { cpuSeconds: 20, outputBytes: MiB };
    const watch = new SaveWatch({ checkpoints: [10], limits, oneCore: true, printed: false });
    const script = `${WAYS[way]}; for n in 3 1 2; do save "cost $n;"; sleep 0.3; done; save "half of"; exit 1`;
    const run = await runScript('proc', script, watch.hooks);
    const { last, saves } = await watch.settle(run, fileOf(run.saved), judgeToy);
    expect([brief(last), saves.map(({ objective }) => objective)]).toEqual([2, [3, 1, 2]]);
  });
});

describe('a look that comes late', () => {
  /** The solver is busy all the time, and saves after `ms`. The harness is blocked until 300 ms. */
  async function datedAt(ms, oneCore) {
    const outputPath = join(folderWith(), 'out');
    const startedAt = Date.now();
    const cpuSeconds = () => (Date.now() - startedAt) / 1000;
    const block = (until) =>
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, startedAt + until - Date.now());
    let seen;
    const onSighting = (sighting) => (seen = sighting.cpuSeconds);
    const run = { outputPath, cpuSeconds, watchOutput: () => () => undefined };
    const watch = new FileWatch(run, { limitBytes: MiB, criticalSeconds: [], oneCore, onSighting });
    block(ms);
    const before = cpuSeconds();
    writeFileSync(outputPath, 'cost 1;');
    const after = cpuSeconds();
    block(300);
    await watch.finish();
    return { early: seen < before, promptly: seen < after + 0.05 };
  }

  test('dates a save by the time of its file, and never too early', async () => {
    expect(await datedAt(50, true)).toEqual({ early: false, promptly: true });
  });

  test('does not where the solver could have used several cores', async () => {
    expect(await datedAt(50, false)).toEqual({ early: false, promptly: false });
  });
});
