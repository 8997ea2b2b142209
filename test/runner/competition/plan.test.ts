import { expect, test } from 'vitest';
import { limitsVersion, runLimits } from '../../../runner/competition/run-limits.js';
import { missingCases } from '../../../runner/execution/plan.js';
import { parseSize } from '../../../support/sizes.js';

const fieldOf = (solvers, instances, seeds) => ({
  entrants: solvers.map((name) => ({ name })),
  instances: instances.map((id) => ({ id })),
  seeds,
});

test('runs come case by case, every instance before the next seed, without those that are stored', () => {
  const stored = [
    { solver: 'a', instance: 'X', seed: 7 },
    { solver: 'a', instance: 'Y', seed: 7 },
    { solver: 'b', instance: 'Y', seed: 7 },
  ];
  const cases = missingCases(fieldOf(['a', 'b'], ['X', 'Y'], [7, 8]), stored);
  expect(cases.map((runs) => runs.map(({ solver, instance, seed }) => solver + instance + seed).sort())).toEqual([
    ['bX7'],
    ['aX8', 'bX8'],
    ['aY8', 'bY8'],
  ]);
});

test.each([2, 3, 4, 5, 8])('dealt out to %i nodes in turn, no solver keeps to one of them', (nodes) => {
  const runs = missingCases(fieldOf([...'abcd'], [...'ABCDEFGHIJKLMNOPQR'], [...Array(10).keys()]), []).flat();
  for (const solver of 'abcd') {
    const share = runs.filter((run, at) => run.solver === solver && at % nodes === 0).length / 180;
    expect(Math.abs(share - 1 / nodes)).toBeLessThan(0.1);
  }
});

test('the grace is 1% of the budget, and at least a second', () => {
  expect([1000, 10].map((budget) => runLimits({ timeLimit: 1000 }, budget).cpuSeconds)).toEqual([1010, 11]);
});

test('sizes take binary and decimal units', () => {
  expect(['4GiB', '4 G', '1.5mib', '2GB', 'lots'].map(parseSize)).toEqual([
    2 ** 32,
    2 ** 32,
    1.5 * 2 ** 20,
    2e9,
    undefined,
  ]);
});

test('the hash of a set of limits is the one in stored runs', () => {
  const limits = {
    timeLimit: 1000,
    memoryLimit: 2 ** 32,
    outputLimit: 2 ** 26,
    scratchLimit: 2 ** 30,
    taskLimit: 256,
    logLimit: 1,
  };
  const usual = { ...limits, cores: 1, clock: 'cpu', killAfter: 1 };
  expect(limitsVersion(usual)).toEqual(limitsVersion(limits));
  for (const [key, value] of Object.entries({ cores: '2', clock: 'wall', killAfter: '10' }))
    expect(limitsVersion({ ...usual, [key]: value }).facts).toEqual({ ...limitsVersion(limits).facts, [key]: value });
  expect(limitsVersion(limits).hash).toMatchInlineSnapshot(
    `"9a35016dd9f931aac724a9725add294f1f7344efcf7c094a0b3c21c6450a9a7b"`,
  );
});

test('on the wall clock all the cores may be busy until SIGKILL, which comes when the file says', () => {
  expect(runLimits({ timeLimit: 100, grace: 0, clock: 'wall', cores: 8, killAfter: 10 }, 100)).toMatchObject({
    wallSeconds: 100,
    cpuSeconds: 8 * (100 + 10 + 1),
    killAfterSeconds: 10,
  });
});
