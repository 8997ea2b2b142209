import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkpoints } from '../../../results/checkpoints.js';
import { Stalled } from '../../../runner/sandbox/faults.js';
import { settle } from '../../../runner/saves/settle.js';
import { SnapshotLog } from '../../../runner/saves/snapshot-log.js';
import { brief, fileOf, judgeToy } from './toy.js';

const BUDGET = 10;
const isWhole = (bytes) => bytes.includes(';');

/** `outputs` are [CPU seconds, text], all in one file. The last of them is left behind, unless `end` says otherwise. */
function settled(outputs, { whole, judge = judgeToy, blind = [], ...end } = {}) {
  const log = new SnapshotLog(checkpoints(BUDGET), whole);
  for (const [cpuSeconds, text] of outputs)
    log.add({ bytes: Buffer.from(text), cpuSeconds, source: 1, seenAt: cpuSeconds * 1000 });
  for (const [from, to, cause = 'stall'] of blind)
    log.blindSpells.push({ fromMs: 1000 * from, toMs: 1000 * to, cpuSeconds: from, cause });
  return settle(log, { output: fileOf(outputs.at(-1)[1]), finished: false, cpuSeconds: 12, ...end }, judge);
}

const run = (text) => text.split(', ').map((one) => [parseFloat(one), one.replace(/^\S+ /, '')]);

test.each([
  ['the last counts, not the best', '1 cost 1;, 2 cost 5;', { finished: true }, [5, undefined]],
  ['a save at the very budget is on time', '1 cost 1;, 10 cost 2;', {}, [2, undefined]],
  ['one a millisecond later is late', '1 cost 1;, 10.001 cost 2;', {}, [2, 1]],
  ['stopped while writing, the save before counts', '1 cost 1;, 11 cos', {}, [1, undefined]],
  ['so does a late one', '1 cost 1;, 10.5 cost 2;, 11 cos', {}, [2, 1]],
  [
    'exit code 0 stands by an invalid output',
    '1 cost 1;, 2 cos',
    { finished: true, cpuSeconds: 3 },
    ['invalid', undefined],
  ],
  ['but an exit after the budget spoils no save in time', '1 cost 1;, 2 cos', { finished: true }, ['invalid', 1]],
  ['nor does an output after it', '1 cost 1;, 11 cos', { finished: true }, ['invalid', 1]],
  ['nor a link', '1 cost 1;', { finished: true, output: { kind: 'unusable', reason: 'link' } }, ['invalid', 1]],
  ['a write across the budget is late', '1 cost 1;, 9 cost, 11 cost 2;', {}, [2, 1]],
  ['and leaves nothing on time if it is the first', '9 cost, 11 cost 2;', {}, [2, 'missing']],
  ['without any save the output is invalid', '1 cos', {}, ['invalid', undefined]],
  ['a removed output loses no save', '1 cost 1;', { output: { kind: 'missing' } }, [1, undefined]],
  [
    'also after exit code 0',
    '1 cost 1;',
    { finished: true, cpuSeconds: 3, output: { kind: 'missing' } },
    [1, undefined],
  ],
  ['nor does one over the limit', '1 cost 1;', { output: { kind: 'unusable', reason: 'big' } }, [1, undefined]],
  ['an unnoticed output dates from the end', '1 cost 1;', { output: fileOf('cost 2;') }, [2, 1]],
  ['a save to which more is appended counts', '1 cost 1;, 1.001 cost 1;cost', {}, [1, undefined]],
  ['half an overwrite is no save', '1 cost 11;, 9.999 cost 21;, 10.002 cost 22;', {}, [22, 11]],
])('%s', async (_, outputs, end, expected) => {
  for (const whole of [isWhole, undefined]) {
    const { last, timely } = await settled(run(outputs), { whole, ...end });
    expect([brief(last), brief(timely)]).toEqual(expected);
  }
});

test.each([
  ['across the budget, before a late save', '8 cost 1;, 11 cost 2;', [9, 11], 'pending'],
  ['across the budget, before the only save', '11 cost 2;', [9, 11], 'pending'],
  ['before a write that was cut off', '1 cost 1;, 5 cos', [2, 5], 'pending'],
  ['after the budget, before a write that was cut off', '1 cost 1;, 11.5 cos', [10.5, 11.5], 'pending'],
  ['of lag after the last save', '1 cost 1;, 2 cost 2;, 5 cos', [3, 5, 'lag'], 'pending'],
  ['of lag, with little seen and nothing valid', '5 cos', [3, 5, 'lag'], 'pending'],
  ['of lag, with much seen and nothing valid', '1 a;, 2 b;, 5 c;', [3, 5, 'lag'], ['invalid', undefined]],
  ['of a stall, with the same', '1 a;, 2 b;, 5 c;', [3, 5], 'pending'],
  ['in which the output stayed as it was', '8 cost 1;', [9, 11], [1, undefined]],
  ['that ends with a save in time', '1 cost 1;, 5 cost 2;, 11 cost 3;', [2, 5], [3, 2]],
  ['that begins after the budget', '1 cost 1;, 11.5 cost 2;', [10.5, 11.5], [2, 1]],
])('a blind spell %s', async (_, outputs, spell, expected) => {
  const result = settled(run(outputs), { blind: [spell] }).then(
    ({ last, timely }) => [brief(last), brief(timely)],
    (error) => error instanceof Stalled && 'pending',
  );
  expect(await result).toEqual(expected);
});

test.each([
  ['was stopped while writing', '1 cost 1;, 11.9 cos', false],
  ['appends its saves', '1 cost 1;, 11.9 cost 1;cost 2;', true],
  ['left a bad output standing', '1 cost 1;, 5 bad;', true],
  ['writes one bad output after another', '1 cost 1;, 5 bad;, 11.9 worse;', true],
])('what came after the last save is on record, when the solver %s', async (_, outputs, spoilsItsOutput) => {
  expect(await settled(run(outputs), { whole: isWhole })).toMatchObject({
    passedOver: { cpuSeconds: run(outputs).at(-1)[0], reason: 'cut' },
    spoilsItsOutput,
  });
});

test.each([
  ['1 cost 1;, 2 cost 2;', []],
  ['1 cost 1;, 2 cost 2;, 3 cos', [3, 2]],
  ['1 a;, 2 b;, 3 c;, 4 d;, 10.1 e;, 10.2 f;, 10.3 g;, 10.4 h;', [10.4, 10.3, 10.2, 4, 3, 2]],
])('of %j, these are kept for a rescore: %j', async (outputs, times) => {
  const { candidates } = await settled(run(outputs), { whole: isWhole });
  expect(candidates.map(({ cpuSeconds }) => cpuSeconds)).toEqual(times);
});

test('a passing stage of a write is no save, even to a validator that accepts it', async () => {
  const judge = async (bytes) => ({ verdict: { solution: 'valid', infeasibility: 0, objective: bytes.length } });
  const { timely, saves } = await settled(run('1 whole, 9.99 ne, 10.01 next one'), { judge });
  expect([brief(timely), saves.map(({ objective }) => objective)]).toEqual([5, [5, 8]]);
});

test('a judge that fails on a save that cannot count does not cost the run', async () => {
  const judge = (bytes) => (String(bytes) === 'cost 2;' ? Promise.reject(new Error('died')) : judgeToy(bytes));
  const { last, saves } = await settled(run('1 cost 3;, 2 cost 2;, 3 cost 1;'), { judge });
  expect([brief(last), saves]).toMatchObject([1, [{ objective: 3, thinnedAtSeconds: 2 }, { objective: 1 }]]);
});

test('thinning never loses the last save before the budget, a checkpoint or the end, and marks what it drops', async () => {
  const burst = fc.record({
    saves: fc.integer({ min: 0, max: 400 }),
    fragments: fc.integer({ min: 0, max: 400 }),
    stepMs: fc.constantFrom(1, 3, 60),
    pauseMs: fc.integer({ min: 0, max: 4000 }),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(burst, { minLength: 2, maxLength: 5 }), fc.boolean(), async (bursts, canTell) => {
      let ms = 1;
      const outputs = [[0.001, 'cost 0;']];
      for (const { saves, fragments, stepMs, pauseMs } of bursts) {
        ms += pauseMs;
        // The padding gives neighbours different lengths, so that none looks like half an overwrite.
        for (let n = 0; n < saves; n++) outputs.push([(ms += stepMs) / 1000, `cost ${ms};${'  '.repeat(n % 2)}`]);
        for (let n = 1; n <= fragments; n++) outputs.push([(ms += stepMs) / 1000, 'x'.repeat(n)]);
      }
      let judged = 0;
      const judge = (bytes) => (judged++, judgeToy(bytes));
      const { last, timely, saves } = await settled(outputs, {
        whole: canTell ? isWhole : undefined,
        judge,
        cpuSeconds: ms,
      });
      const truth = (seconds) => outputs.findLast(([at, text]) => at <= seconds && text.includes(';'))?.[0];
      const kept = (seconds) => saves.findLast(({ cpuSeconds }) => cpuSeconds <= seconds);
      expect([last.verdict.savedAtSeconds, (timely ?? last).verdict.savedAtSeconds]).toEqual([
        truth(Infinity),
        truth(BUDGET),
      ]);
      expect(checkpoints(BUDGET).map((at) => kept(at).cpuSeconds)).toEqual(checkpoints(BUDGET).map(truth));
      const unmarked = outputs.filter(
        ([at]) => kept(at).cpuSeconds !== truth(at) && !(kept(at).thinnedAtSeconds <= at),
      );
      expect(unmarked).toEqual([]);
      expect(judged).toBeLessThanOrEqual(256);
    }),
    { seed: 12, numRuns: 40 },
  );
});

test('large outputs are thinned to a bounded size, and the two that count are kept', () => {
  const log = new SnapshotLog(checkpoints(BUDGET), () => true);
  const bytes = Buffer.alloc(8 * 2 ** 20);
  for (let at = 1; at <= 110; at++) log.add({ bytes, cpuSeconds: at / 10, source: undefined, seenAt: at * 100 });
  expect(log.snapshots.length).toBeLessThanOrEqual(12);
  expect(log.snapshots.map(({ cpuSeconds }) => cpuSeconds)).toEqual(expect.arrayContaining([0.1, 10, 11]));
});
