import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseCalibration, WORKLOAD_VERSION } from '../../benchmark/calibration.js';
import { measure } from '../../benchmark/measure.js';
import { prepareRound, ROUNDS, SCHOOLS } from '../../benchmark/workload.js';
import { root } from '../support/itc.js';

const main = join(root, 'dist/benchmark/measure-main.js');
const binary = readFileSync(join(root, 'dist/benchmark/search.wasm'));

test('the workload is frozen: a change to it needs a new version', () => {
  expect(SCHOOLS.map(({ classes, steps }) => `${classes}: ${steps}`)).toEqual([
    '30: 1300000',
    '1000: 120000',
    '32000: 20000',
  ]);
  const digest = createHash('sha256').update(binary).digest('hex');
  expect([WORKLOAD_VERSION, ROUNDS, digest]).toEqual([
    1,
    375,
    '10f446440b87f5f915ec161bb417c6f31d238a379607a4487881914f6a5751d5',
  ]);
});

test('a workload that computes something else is caught', () => {
  const altered = Buffer.from(binary);
  const clashCost = altered.indexOf(Buffer.from([0x41, 12]));
  altered[clashCost + 1] = 11;
  expect(prepareRound(altered)).toThrow('wrong result');
});

test.each([
  ['a fine clock, a sample is one round', 1, 1],
  ['a clock that ticks as on Windows, a sample is 100 ticks', 15_625, 3],
])('with %s', async (_, tick, roundsInSample) => {
  let [microseconds, rounds] = [0, 0];
  const clock = vi.spyOn(process, 'cpuUsage');
  onTestFinished(() => clock.mockRestore());
  clock.mockImplementation(() => ({ user: Math.floor(++microseconds / tick) * tick, system: 0 }));
  await measure(binary, 0.001, () => {
    rounds++;
    microseconds += 600_000;
  });
  expect(rounds).toBe(2 + 3 * roundsInSample);
});

test('the measuring program prints one calibration, and its flag outranks the environment', () => {
  const env = { ...process.env, ITC_BENCHMARK_SECONDS: 'never read' };
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, '--seconds', '0.1'], { env, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  expect(parseCalibration(stdout, 'output').machine.node).toBe(process.versions.node);
});

test('the measuring program ends with its parent', async () => {
  const script = `
    require('node:child_process').spawn(process.execPath, [process.argv[1], '--seconds', '60'], { stdio: 'inherit' });
    setTimeout(process.exit, 2000);`;
  const parent = spawn(process.execPath, ['-e', script, main]);
  let printed = '';
  parent.stdout.on('data', (text) => (printed += text));
  // The pipes close only once the measuring program, which shares them, has ended too.
  await once(parent, 'close');
  expect(printed).toBe('');
});
