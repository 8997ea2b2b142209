import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseCalibration, WORKLOAD_VERSION } from '../../benchmark/calibration.js';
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
    '04e18abbaca7bde08da9e5a40516e46fe205b39d6a6f8ebc2b0c6efa6534297f',
  ]);
});

test('a workload that computes something else is caught', () => {
  const altered = Buffer.from(binary);
  const clashCost = altered.indexOf(Buffer.from([0x41, 12]));
  altered[clashCost + 1] = 11;
  expect(prepareRound(altered)).toThrow('wrong result');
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
