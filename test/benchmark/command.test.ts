import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseCalibration, WORKLOAD_VERSION } from '../../benchmark/calibration.js';
import { folderWith, itc, itcJson } from '../support/itc.js';

const env = { ITC_BENCHMARK_SECONDS: '0.1' };
const reference = (changes) =>
  JSON.stringify({ formatVersion: 1, workloadVersion: WORKLOAD_VERSION, cpuSeconds: 20, ...changes }, null, 2);

const cwd = folderWith({
  'ref.json': reference(),
  'windows.json': Buffer.from(`\ufeff${reference().replaceAll('\n', '\r\n')}`, 'utf16le'),
  'other.json': reference({ workloadVersion: 99 }),
});

test('--save writes what was measured, and without a reference there is no budget', async () => {
  const result = await itcJson(['benchmark', '--save', 'new/here.json'], { cwd, env });
  const saved = parseCalibration(readFileSync(join(cwd, 'new/here.json'), 'utf8'), 'here.json');
  expect(result).toMatchObject({ cpuSeconds: saved.cpuSeconds, budgetSeconds: null });
});

test('a reference, also one saved on Windows, scales 1000 s', async () => {
  const { cpuSeconds, budgetSeconds } = await itcJson(['benchmark', '--reference', 'windows.json'], { cwd, env });
  expect(budgetSeconds).toBe(Math.round((1000 * cpuSeconds) / 20));
});

test('another limit is scaled too; CSV holds the result alone, and progress is plain lines', async () => {
  const flags = ['--reference', 'ref.json', '--time-limit', '60', '--format', 'csv'];
  const { stdout, stderr } = await itc(['benchmark', ...flags], { cwd, env });
  const [head, cells] = stdout.split('\n').map((line) => line.split(','));
  const row = Object.fromEntries(head.map((key, at) => [key, Number(cells[at])]));
  expect(row.budgetSeconds).toBe(Math.round((60 * row.cpuSeconds) / 20));
  expect(stderr).toMatch(/^Measuring this machine[^\r]*only an estimate/);
});

test.each([
  ['--reference absent.json', 'absent.json: Cannot read this file'],
  ['--reference other.json', 'other.json:3: The calibration is for workload version 99'],
  ['--reference ref.json --save ./ref.json', 'would replace the reference'],
  ['--save .', 'names a folder'],
  ['--save ref.json/new.json', 'part of the path is not a folder'],
  ['--handout limit.js', '--handout needs --reference'],
  ['--seconds 0', '--seconds must be a number of seconds above 0'],
])('%s is refused before anything is measured', async (flags, message) => {
  const { code, stdout, stderr } = await itc(['benchmark', ...flags.split(' ')], { cwd, env });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('Measuring');
});

describe('the handout', () => {
  let script;
  beforeAll(async () => {
    await itc(['benchmark', '--reference', 'ref.json', '--time-limit', '200', '--handout', 'limit.js'], { cwd });
    script = readFileSync(join(cwd, 'limit.js'), 'utf8');
  });

  const run = (name, content, ...flags) =>
    spawnSync(process.execPath, [name, ...flags], { cwd: folderWith({ [name]: content }), env, encoding: 'utf8' });

  test.each(['limit.js', 'limit.mjs', 'limit.cjs'])('runs alone in a folder as %s, and ends with the limit', (name) => {
    const { status, stdout } = run(name, script.replaceAll('\n', '\r\n'));
    const [, cpuSeconds, budget] = /costs ([\d.]+) CPU seconds here[^]*in CPU seconds: (\d+)\n$/.exec(stdout);
    expect(status).toBe(0);
    expect(Math.abs(budget - (200 * cpuSeconds) / 20)).toBeLessThan(0.6);
  });

  test('loads no module', () => {
    expect(script).not.toMatch(/\b(import|require)\b/);
  });

  test('refuses a reference for another workload, and an unknown flag', () => {
    const altered = run('limit.js', script.replace(/"workloadVersion": \d+/, '"workloadVersion": 99'));
    expect(altered).toMatchObject({ status: 2, stderr: expect.stringContaining('another workload version') });
    expect(run('limit.js', script, '--fast')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--seconds'),
    });
  });
});
