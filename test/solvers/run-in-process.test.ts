import { expect, test } from 'vitest';
import { anneal, lateAcceptance, random, runInProcess } from '../../solvers/library.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { rejudge, sample } from './archives.js';

const instance = readInstance(sample('small'));
const input = { instance, seconds: 0.3, seed: 1 };

test('each run has its own seconds, knows its cost, and is repeated by its recording', async () => {
  for (const solver of [anneal, lateAcceptance]) {
    const { solution, cost, recording } = await runInProcess(solver, input);
    expect(parseInt(recording)).toBeGreaterThan(0);
    expect(cost).toEqual(rejudge(solution));
    expect((await runInProcess(solver, { ...input, rounds: recording })).solution.pieces).toEqual(solution.pieces);
  }
});

test('an abort ends the run after the current round, with its best timetable', async () => {
  const stopping = new AbortController();
  const running = runInProcess(anneal, { ...input, rounds: 1000, signal: stopping.signal });
  stopping.abort();
  const { solution, cost, recording } = await running;
  expect(parseInt(recording)).toBe(1);
  expect(cost).toEqual(rejudge(solution));
});

test('a target ends the run, and no solver gives back worse than it was given', async () => {
  const good = await runInProcess(anneal, { ...input, rounds: 1000, target: { infeasibility: 0, objective: 150 } });
  expect(parseInt(good.recording)).toBeLessThan(100);
  expect((await runInProcess(random, { ...input, from: good.solution })).cost).toEqual(good.cost);
});

test.each([
  [{ seconds: 0 }, 'seconds must be'],
  [{ seconds: Infinity }, 'seconds must be'],
  [{ seed: 1.5 }, 'seed must be'],
  [{ rounds: -1 }, 'ROUNDS must be'],
  [{ from: random.start({ instance: readInstance(sample('medium')), seed: 1 }).best() }, 'from must be'],
])('refuses wrong options %#', async (wrong, message) => {
  await expect(runInProcess(anneal, { ...input, ...wrong })).rejects.toThrow(message);
});
